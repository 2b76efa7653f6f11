% Programs name this library for find_chr_constraint/1 and its kin.
:- module('chr/chr_runtime', []).

:- reexport(library(chr)).
