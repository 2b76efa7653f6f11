:- module(shlib, []).

% Programs name this library in use_module/1. use_foreign_library/1 is built in, and loads jars.
