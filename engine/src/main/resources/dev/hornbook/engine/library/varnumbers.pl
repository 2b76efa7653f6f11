:- module(varnumbers, [
    numbervars/1, varnumbers/2, varnumbers/3, varnumbers_names/3, max_var_number/3
]).

%! numbervars(?Term) is det.
numbervars(Term) :- numbervars(Term, 0, _).

%! varnumbers(+Term, -Copy) is det.
varnumbers(Term, Copy) :- varnumbers(Term, 0, Copy).

%! varnumbers(+Term, +Start, -Copy) is det.
varnumbers(Term, Start, Copy) :-
    must_be(acyclic, Term),
    empty_assoc(None),
    foldsubterms(numbered(Start), Term, Copy, None, _).

numbered(Start, '$VAR'(N), Variable, Known, All) :-
    integer(N),
    N >= Start,
    named('$VAR'(N), Variable, Known, All).

named('$VAR'(Name), Variable, Known, All) :-
    ( get_assoc(Name, Known, Old) -> Variable = Old, All = Known ; put_assoc(Name, Known, Variable, All) ).

%! varnumbers_names(+Term, -Copy, -Names) is det.
varnumbers_names(Term, Copy, Names) :-
    must_be(acyclic, Term),
    empty_assoc(None),
    foldsubterms(named, Term, Copy, None, All),
    assoc_to_list(All, Pairs),
    maplist(equation, Pairs, Names).

equation(Name-Variable, Name=Variable).

%! max_var_number(+Term, +Start, -Max) is det.
max_var_number(Term, Start, Max) :-
    must_be(acyclic, Term),
    foldsubterms(higher, Term, Start, Max).

higher('$VAR'(N), SoFar, Max) :- integer(N), Max is max(N, SoFar).
