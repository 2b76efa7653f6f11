:- module(json_alias, []).

% Newer versions of SWI-Prolog have the library under this name.

:- reexport(library(http/json)).
