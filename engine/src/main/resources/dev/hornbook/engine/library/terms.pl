:- module(terms, [
    mapargs/3, mapsubterms/3, mapsubterms_var/3, foldsubterms/4, foldsubterms/5, same_functor/2, same_functor/3,
    same_functor/4, variant/2, subsumes/2, subsumes_chk/2, term_subsumer/3, term_factorized/3, term_size/2
]).

:- meta_predicate mapargs(2, ?, ?).
:- meta_predicate mapsubterms(2, ?, ?).
:- meta_predicate mapsubterms_var(2, ?, ?).
:- meta_predicate foldsubterms(3, +, +, -).
:- meta_predicate foldsubterms(4, +, ?, +, -).

%! mapargs(:Goal, ?Term1, ?Term2) is nondet.
mapargs(Goal, Term1, Term2) :-
    same_functor(Term1, Term2),
    (   compound(Term1)
    ->  compound_name_arguments(Term1, _, As),
        compound_name_arguments(Term2, _, Bs),
        maplist(Goal, As, Bs)
    ;   true
    ).

%! mapsubterms(:Goal, +Term, -NewTerm) is det.
mapsubterms(Goal, Term, NewTerm) :- foldsubterms(stateless(Goal), Term, NewTerm, none, _).

stateless(Goal, Part, New, State, State) :- call(Goal, Part, New).

%! mapsubterms_var(:Goal, +Term, -NewTerm) is det.
mapsubterms_var(Goal, Term, NewTerm) :-
    (   call(Goal, Term, NewTerm)
    ->  true
    ;   compound(Term)
    ->  mapargs(mapsubterms_var(Goal), Term, NewTerm)
    ;   NewTerm = Term
    ).

%! foldsubterms(:Goal, +Term, +Start, -End) is det.
foldsubterms(Goal, Term, Start, End) :- foldsubterms(unchanged(Goal), Term, _, Start, End).

unchanged(Goal, Part, Part, Before, After) :- call(Goal, Part, Before, After).

%! foldsubterms(:Goal, +Term, ?NewTerm, +Start, -End) is det.
foldsubterms(Goal, Term, NewTerm, Start, End) :-
    (   nonvar(Term), call(Goal, Term, NewTerm, Start, End)
    ->  true
    ;   compound(Term)
    ->  compound_name_arguments(Term, Name, As),
        same_length(As, Bs),
        compound_name_arguments(NewTerm, Name, Bs),
        foldl(foldsubterms(Goal), As, Bs, Start, End)
    ;   NewTerm = Term,
        End = Start
    ).

%! same_functor(?Term1, ?Term2) is semidet.
same_functor(Term1, Term2) :- same_functor(Term1, Term2, _, _).

%! same_functor(?Term1, ?Term2, ?Arity) is semidet.
same_functor(Term1, Term2, Arity) :- same_functor(Term1, Term2, _, Arity).

%! same_functor(?Term1, ?Term2, ?Name, ?Arity) is semidet.
same_functor(Term1, Term2, Name, Arity) :-
    (   compound(Term1)
    ->  compound_name_arity(Term1, Name, Arity),
        \+ atomic(Term2),
        compound_name_arity(Term2, Name, Arity)
    ;   var(Term1), nonvar(Term2)
    ->  same_functor(Term2, Term1, Name, Arity)
    ;   functor(Term1, Name, Arity),
        functor(Term2, Name, Arity)
    ).

%! variant(@Term1, @Term2) is semidet.
variant(Term1, Term2) :- Term1 =@= Term2.

%! subsumes(?General, @Specific) is semidet.
subsumes(General, Specific) :-
    subsumes_term(General, Specific),
    General = Specific.

%! subsumes_chk(@General, @Specific) is semidet.
subsumes_chk(General, Specific) :- subsumes_term(General, Specific).

%! term_subsumer(+Term1, +Term2, -General) is det.
term_subsumer(Term1, Term2, General) :-
    empty_assoc(None),
    generalise(Term1, Term2, Found, None, _),
    General = Found.

generalise(A, B, General, Known, All) :-
    (   A == B
    ->  General = A, All = Known
    ;   compound(A), compound(B), same_functor(A, B)
    ->  A =.. [Name|As],
        B =.. [_|Bs],
        foldl(generalise, As, Bs, Gs, Known, All),
        General =.. [Name|Gs]
    ;   get_assoc(A-B, Known, General)
    ->  All = Known
    ;   put_assoc(A-B, Known, General, All)
    ).

%! term_factorized(+Term, -Skeleton, -Bindings) is det.
term_factorized(Term, Skeleton, Bindings) :-
    empty_assoc(None),
    tally(Term, None, Tally),
    assoc_to_list(Tally, Parts),
    convlist(binding(Tally), Parts, Bindings),
    factor(Tally, Term, Skeleton).

% Maps each compound part to once or to shared(Variable). A part is entered only once, so cycles end.
tally(Term, Known, All) :-
    (   \+ compound(Term)
    ->  All = Known
    ;   get_assoc(Term, Known, _)
    ->  put_assoc(Term, Known, shared(_), All)
    ;   put_assoc(Term, Known, once, More),
        compound_name_arguments(Term, _, Arguments),
        foldl(tally, Arguments, More, All)
    ).

binding(Tally, Part-shared(Variable), Variable=Value) :- mapargs(factor(Tally), Part, Value).

factor(Tally, Term, Skeleton) :-
    (   \+ compound(Term)
    ->  Skeleton = Term
    ;   get_assoc(Term, Tally, shared(Variable))
    ->  Skeleton = Variable
    ;   mapargs(factor(Tally), Term, Skeleton)
    ).

%! term_size(@Term, -Cells) is det.
term_size(Term, Cells) :-
    must_be(acyclic, Term),
    aggregate_all(sum(Own), ( sub_term(Part, Term), own_cells(Part, Own) ), Cells).

own_cells(Term, Cells), compound(Term) => compound_name_arity(Term, _, Arity), Cells is Arity + 1.
own_cells(Term, Cells), float(Term) => Cells = 3.
own_cells(Term, Cells), string(Term) => string_length(Term, Length), Cells is 3 + (Length + 1) // 8.
own_cells(Term, Cells), integer(Term), abs(Term) >= 1 << 60 => Cells is 3 + msb(abs(Term)) // 64.
own_cells(_, Cells) => Cells = 0.
