:- module(dialect, []).

% Programs name this library in use_module/1. exists_source/1 is built in.
