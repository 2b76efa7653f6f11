:- module(qsave, []).

% Programs name this library for a goal that builds them. They load, and that goal says that there are no saved states.
