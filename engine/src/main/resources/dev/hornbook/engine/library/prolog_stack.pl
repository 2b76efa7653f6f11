:- module(prolog_stack, []).

% Programs name this library in use_module/1. Errors always carry a backtrace.
