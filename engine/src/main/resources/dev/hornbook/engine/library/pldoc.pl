:- module(pldoc, [doc_collect/1]).

:- use_module(library(pldoc/doc_process)).

:- multifile prolog:comment_hook/3.
:- dynamic paused/0.

%! doc_collect(+On) is det.
doc_collect(On) :-
    must_be(boolean, On),
    retractall(paused),
    ( On == true -> true ; assertz(paused) ).

prolog:comment_hook(Comments, Position, _) :-
    \+ paused,
    source_location(File, _),
    process_comments(Comments, Position, File).
