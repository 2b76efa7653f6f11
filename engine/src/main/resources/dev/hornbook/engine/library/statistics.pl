:- module(statistics, []).

% time/1, call_time/2 and statistics/0 are built in; programs still name this library.
