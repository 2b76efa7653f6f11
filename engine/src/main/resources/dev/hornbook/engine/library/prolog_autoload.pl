:- module(prolog_autoload, []).

% Programs name this library beside library(qsave).
