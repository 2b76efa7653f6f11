:- module(apply_macros, []).

% Programs name this library in use_module/1. The compiler treats closures itself, so there is nothing to expand.
