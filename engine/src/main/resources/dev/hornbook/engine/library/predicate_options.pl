:- module(predicate_options, []).

% Programs name this library in use_module/1. predicate_options/3 is built in.
