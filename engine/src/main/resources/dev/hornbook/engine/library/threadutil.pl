:- module(threadutil, []).

% Programs name this library in use_module/1. threads/0 and join_threads/0 are built in.
