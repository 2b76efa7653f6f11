:- module(make, []).

% Programs name this library in use_module/1. make/0 is built in.
