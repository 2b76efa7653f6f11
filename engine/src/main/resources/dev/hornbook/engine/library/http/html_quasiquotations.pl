% The syntax html of quasi-quotations, by itself.
:- module(html_quasi_quotations, []).

:- reexport(library(http/html_write), [html/4]).
