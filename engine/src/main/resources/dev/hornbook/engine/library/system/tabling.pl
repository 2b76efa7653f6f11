:- module('$tabling', [(table)/1, untable/1, abolish_table_subgoals/1, (tnot)/1, '$table_merge'/5]).

:- meta_predicate table(:).
:- meta_predicate untable(:).
:- meta_predicate abolish_table_subgoals(:).
:- meta_predicate tnot(0).

%! table(:Predicates) is det.
table(Module:Predicates) :- forall(declared(Predicates, Module, Head), table_head(Head)).

%! untable(:Predicates) is det.
untable(Module:Predicates) :- forall(declared(Predicates, Module, Head), '$untable'(Head)).

%! abolish_table_subgoals(:Goal) is det.
abolish_table_subgoals(Goal) :- '$abolish_tables'(Goal).

%! tnot(:Goal) is semidet.
tnot(Goal) :- \+ Goal.

declared(Term, _, _) :- var(Term), !, throw(error(instantiation_error, _)).
declared((First, Others), Module, Head) :- !, ( declared(First, Module, Head) ; declared(Others, Module, Head) ).
declared(List, Module, Head) :- is_list(List), !, member(Term, List), declared(Term, Module, Head).
declared(Module:Term, _, Head) :- !, declared(Term, Module, Head).
declared(Term as Options, Module, Head) :- !, supported(Options), declared(Term, Module, Head).
declared(Name/Arity, Module, Module:Head) :- !, functor(Head, Name, Arity).
declared(Name//Given, Module, Module:Head) :- !, Arity is Given + 2, functor(Head, Name, Arity).
declared(Head, Module, Module:Head) :- must_be(callable, Head).

% These change how tables are shared, not their answers.
supported(Options) :-
    (   nonvar(Options),
        Options = (First, Others)
    ->  supported(First),
        supported(Others)
    ;   must_be(oneof([variant, subsumptive, shared, private]), Options)
    ).

table_head(Module:Head) :-
    Head =.. [_|Arguments],
    modes(Arguments, Module, 1, Positions, Modes),
    '$table'(Module:Head, Positions, Modes).

modes([], _, _, 0, []).
modes([Argument|Arguments], Module, Bit, Positions, Modes) :-
    Next is Bit << 1,
    modes(Arguments, Module, Next, Later, LaterModes),
    (   ( var(Argument) ; Argument == index ; Argument == (+) )
    ->  Positions = Later,
        Modes = LaterModes
    ;   mode(Argument, Module, Mode)
    ->  Positions is Later \/ Bit,
        Modes = [Mode|LaterModes]
    ;   throw(error(domain_error(tabled_mode, Argument), _))
    ).

mode(first, _, first).
mode(-, _, first).
mode(last, _, last).
mode(min, _, min).
mode(max, _, max).
mode(sum, _, sum).
mode(lattice(Predicate), Module, lattice(Closure)) :- closure(Predicate, Module, Closure).
mode(po(Predicate), Module, po(Closure)) :- closure(Predicate, Module, Closure).

closure(Module:Predicate, _, Closure) :- !, closure(Predicate, Module, Closure).
closure(Name/_, Module, Module:Name) :- !.
closure(Head, Module, Module:Name) :- functor(Head, Name, _).

% The machine calls this for a second answer with the same indexed arguments. Like every answer, it ends in failure.
'$table_merge'(Modes, Old, New, Table, Template) :-
    once(merge_all(Modes, Old, New, Merged)),
    Merged \=@= Old,
    '$table_replace'(Table, Template, Merged),
    fail.

merge_all([], [], [], []).
merge_all([Mode|Modes], [Old|Olds], [New|News], [Merged|Rest]) :-
    merge(Mode, Old, New, Merged),
    merge_all(Modes, Olds, News, Rest).

merge(first, Old, _, Old).
merge(last, _, New, New).
merge(min, Old, New, Least) :- ( New @< Old -> Least = New ; Least = Old ).
merge(max, Old, New, Most) :- ( New @> Old -> Most = New ; Most = Old ).
merge(sum, Old, New, Sum) :- Sum is Old + New.
merge(lattice(Join), Old, New, Joined) :- call(Join, Old, New, Joined).
merge(po(Better), Old, New, Best) :- ( call(Better, Old, New) -> Best = Old ; Best = New ).
