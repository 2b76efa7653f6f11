:- module(time, []).

% Programs name this library in use_module/1. call_with_time_limit/2 is built in.
