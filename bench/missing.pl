% Compares the index of SWI-Prolog's manual with what Hornbook provides. See the script missing.
missing(Index, Libraries) :-
    load_each(Libraries),
    read_file_to_terms(Index, Entries, []),
    setof(Page-Name/Arity, documented(Entries, Page, Name, Arity), All),
    exclude(provided, All, Missing),
    group_pairs_by_key(Missing, Pages),
    forall(member(Page-Predicates, Pages), format("~w: ~q~n", [Page, Predicates])),
    length(All, Total),
    length(Missing, Count),
    format("~d of the ~d predicates of the reference manual are missing.~n", [Count, Total]).

load_each(Libraries) :-
    read_file_to_string(Libraries, Text, []),
    split_string(Text, "\n", "-", Lines),
    forall(( member(Line, Lines), split_string(Line, " ", "", [Word|_]), Word \== "", atom_string(Name, Word) ),
           use_module(provided:library(Name))).

documented(Entries, Page, Name, Arity) :-
    member(i(Object, _, swi_man_manual(Page), _, _), Entries),
    ( Object = _:Indicator -> true ; Indicator = Object ),
    ( Indicator = Name/Arity -> integer(Arity) ; Indicator = Name//Written, Arity is Written + 2 ),
    atom(Name).

provided(_-Name/Arity) :- functor(Head, Name, Arity), predicate_property(provided:Head, defined).
