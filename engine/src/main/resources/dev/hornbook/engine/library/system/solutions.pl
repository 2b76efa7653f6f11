:- module('$solutions', [bagof/3, setof/3, (^)/2, findnsols/4, findnsols/5]).

:- meta_predicate bagof(?, ^, -).
:- meta_predicate setof(?, ^, -).
:- meta_predicate ^(?, 0).
:- meta_predicate findnsols(+, ?, 0, -).
:- meta_predicate findnsols(+, ?, 0, -, ?).

%! ^(?Variables, :Goal) is nondet.
_ ^ Goal :-
    (   current_prolog_flag(dialect, iso)
    ->  % In the standard it only marks variables at the top of a goal of bagof/3 or setof/3.
        current_prolog_flag(unknown, error),
        existence_error(procedure, (^)/2)
    ;   call(Goal)
    ).

%! setof(?Template, :Goal, -Set) is nondet.
setof(Template, Goal, Set) :-
    '$bag_check'(Set),
    bagof(Template, Goal, Bag),
    sort(Bag, Set).

%! bagof(?Template, :Goal, -Bag) is nondet.
bagof(Template, Module:Quantified, Bag) :-
    '$bag_check'(Bag),
    unquantified(Quantified, Module, Goal, Template, Bound),
    term_variables(Bound, Known),
    term_variables(Known-Goal, All),
    drop_prefix(Known, All, Free),
    (   Free == []
    ->  findall(Template, Goal, Bag0),
        Bag0 \== [],
        Bag = Bag0
    ;   Witness =.. [v|Free],
        findall(Witness-Template, Goal, Pairs),
        align(Pairs, _),
        keysort(Pairs, [Key-Answer|Sorted]),
        group(Sorted, Key, Answer, Witness, Bag)
    ).

unquantified(Term, Module, Goal, Bound0, Bound) :-
    (   nonvar(Term),
        Term = Variables^Inner
    ->  unquantified(Inner, Module, Goal, Variables-Bound0, Bound)
    ;   nonvar(Term),
        Term = Other:Inner,
        atom(Other)
    ->  unquantified(Inner, Other, Goal, Bound0, Bound)
    ;   Goal = Module:Term,
        Bound = Bound0
    ).

drop_prefix([], Rest, Rest).
drop_prefix([_|Prefix], [_|List], Rest) :- drop_prefix(Prefix, List, Rest).

% Gives all witnesses the same variables in the same order, so that variants become identical.
align([], _).
align([Witness-_|Pairs], Shared) :-
    ( ground(Witness) -> true ; term_variables(Witness, Shared, _) ),
    align(Pairs, Shared).

group(Pairs, Key, First, Witness, Bag) :-
    same_key(Pairs, Key, Answers, Others),
    (   Others = [NextKey-Next|Rest]
    ->  (   Witness = Key,
            Bag = [First|Answers]
        ;   group(Rest, NextKey, Next, Witness, Bag)
        )
    ;   Witness = Key,
        Bag = [First|Answers]
    ).

same_key([Other-Answer|Pairs], Key, Answers, Others) :-
    Other == Key,
    !,
    Answers = [Answer|More],
    same_key(Pairs, Key, More, Others).
same_key(Others, _, [], Others).

%! findnsols(+Count, ?Template, :Goal, -List) is nondet.
findnsols(Count, Template, Goal, List) :- findnsols(Count, Template, Goal, List, []).

%! findnsols(+Count, ?Template, :Goal, -List, ?Tail) is nondet.
findnsols(Count, Template, Goal, List, Tail) :-
    ( nonvar(Count), Count = count(First) -> Size = Count ; Size = count(Count), First = Count ),
    must_be(nonneg, First),
    copy_term(Template-Goal, Answer-Copy),
    Chunk = chunk(0, []),
    (   First =:= 0
    ->  List = Tail
    ;   call_cleanup(Copy, Last = true),
        keep(Answer, Chunk, Kept),
        arg(1, Size, Wanted),
        (   Last == true
        ->  !
        ;   Kept >= Wanted
        ),
        hand_out(Chunk, List, Tail)
    ;   hand_out(Chunk, List, Tail)
    ).

keep(Answer, Chunk, Kept) :-
    Chunk = chunk(Count, Answers),
    Kept is Count + 1,
    duplicate_term(Answer, Copy),
    nb_linkarg(2, Chunk, [Copy|Answers]),
    nb_setarg(1, Chunk, Kept).

hand_out(Chunk, List, Tail) :-
    arg(2, Chunk, Newest),
    foldl(prepend, Newest, Tail, Answers),
    nb_setarg(1, Chunk, 0),
    nb_setarg(2, Chunk, []),
    List = Answers.

prepend(Element, List, [Element|List]).
