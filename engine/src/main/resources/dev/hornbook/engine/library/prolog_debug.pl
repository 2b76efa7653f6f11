:- module(prolog_debug, []).

% Programs name this library in use_module/1. spy/1 and its kin are built in.
