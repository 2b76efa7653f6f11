% The old name of library(dcg/basics).
:- module('http/dcg_basics', []).

:- reexport(library(dcg/basics)).
