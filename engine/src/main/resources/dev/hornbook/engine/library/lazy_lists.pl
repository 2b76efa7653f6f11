:- module(lazy_lists, [lazy_list/2, lazy_list/3, lazy_list_materialize/1, lazy_list_length/2]).

:- meta_predicate lazy_list(2, -).
:- meta_predicate lazy_list(3, +, -).

%! lazy_list(:Next, -List) is det.
lazy_list(Next, List) :- put_attr(List, lazy_lists, pending(slices(Next), _)).

%! lazy_list(:Next, +State, -List) is det.
lazy_list(Next, State, List) :- put_attr(List, lazy_lists, pending(steps(Next, State), _)).

% What was made is kept on backtracking, because the source may be a stream that cannot give it again.
attr_unify_hook(Pending, Value) :-
    Pending = pending(Source, Known),
    ( var(Known) -> once(more(Source, List)), nb_setarg(2, Pending, List) ; true ),
    arg(2, Pending, Value).

more(slices(Next), List) :-
    call(Next, List, Tail),
    ( Tail == [] -> true ; Tail == List -> more(slices(Next), List) ; lazy_list(Next, Tail) ).
more(steps(Next, State), List) :-
    ( call(Next, State, Later, Head) -> List = [Head|Tail], lazy_list(Next, Later, Tail) ; List = [] ).

attribute_goals(List) --> { get_attr(List, lazy_lists, pending(Source, _)) }, source_goal(Source, List).

source_goal(slices(Next), List) --> [lazy_list(Next, List)].
source_goal(steps(Next, State), List) --> [lazy_list(Next, State, List)].

%! lazy_list_materialize(?List) is det.
lazy_list_materialize(List) :- lazy_list_length(List, _).

%! lazy_list_length(?List, -Length) is det.
lazy_list_length(List, Length) :- count(List, 0, Length).

count(List, Before, Length) :-
    (   var(List), \+ attvar(List)
    ->  instantiation_error(List)
    ;   List = [_|Tail]
    ->  Next is Before + 1,
        count(Tail, Next, Length)
    ;   List = []
    ->  Length = Before
    ;   type_error(list, List)
    ).
