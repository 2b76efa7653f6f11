:- module(statistics, []).

% time/1 and statistics/0 are built in; programs still name this library.
