:- module(prolog_code, [
    comma_list/2, semicolon_list/2, mkconj/3, mkdisj/3, pi_head/2, head_name_arity/3, most_general_goal/2,
    extend_goal/3, is_control_goal/1, is_predicate_indicator/1, body_term_calls/2, predicate_label/2,
    predicate_sort_key/2
]).

:- meta_predicate body_term_calls(:, -).

%! comma_list(?Conjunction, ?Goals) is semidet.
comma_list(Conjunction, Goals) :- operator_list(',', Conjunction, Goals).

%! semicolon_list(?Disjunction, ?Goals) is semidet.
semicolon_list(Disjunction, Goals) :- operator_list(;, Disjunction, Goals).

operator_list(Name, Term, List) :-
    (   var(Term), is_list(List)
    ->  List = [First|Others],
        joined(Others, First, Name, Term)
    ;   operands(Term, Name, Found, []),
        List = Found
    ).

joined([], Last, _, Last).
joined([Next|Others], First, Name, Term) :- Term =.. [Name, First, Rest], joined(Others, Next, Name, Rest).

operands(Term, Name) -->
    (   { compound(Term), compound_name_arguments(Term, Name, [Left, Right]) }
    ->  operands(Left, Name),
        operands(Right, Name)
    ;   [Term]
    ).

%! mkconj(?Left, ?Right, -Conjunction) is det.
mkconj(Left, Right, Conjunction) :-
    ( Left == true -> Conjunction = Right ; Right == true -> Conjunction = Left ; Conjunction = (Left, Right) ).

%! mkdisj(?Left, ?Right, -Disjunction) is det.
mkdisj(Left, Right, Disjunction) :-
    ( fails(Left) -> Disjunction = Right ; fails(Right) -> Disjunction = Left ; Disjunction = (Left ; Right) ).

fails(Goal) :- ( Goal == false ; Goal == fail ).

%! pi_head(?Indicator, ?Head) is det.
pi_head(Indicator, Head) :-
    (   ( qualified(Indicator) ; qualified(Head) )
    ->  Indicator = Module:Inner,
        Head = Module:Plain,
        pi_head(Inner, Plain)
    ;   subsumes_term(_//_, Indicator)
    ->  Indicator = Name//Written,
        Arity is Written + 2,
        head_name_arity(Head, Name, Arity)
    ;   Indicator = Name/Arity
    ->  head_name_arity(Head, Name, Arity)
    ;   type_error(predicate_indicator, Indicator)
    ).

qualified(Term) :- subsumes_term(_:_, Term).

%! head_name_arity(?Head, ?Name, ?Arity) is det.
head_name_arity(Head, Name, Arity) :-
    ( compound(Head) -> compound_name_arity(Head, Name, Arity) ; functor(Head, Name, Arity) ).

%! most_general_goal(+Goal, -General) is det.
most_general_goal(Goal, General) :- pi_head(Indicator, Goal), pi_head(Indicator, General).

%! extend_goal(+Goal, +Arguments, -Extended) is det.
extend_goal(Goal, Arguments, Extended) :-
    (   var(Goal)
    ->  Extended =.. [call, Goal|Arguments]
    ;   Goal = Module:Plain
    ->  Extended = Module:Longer,
        extend_goal(Plain, Arguments, Longer)
    ;   must_be(callable, Goal),
        Goal =.. Parts,
        append(Parts, Arguments, All),
        Extended =.. All
    ).

%! is_control_goal(@Goal) is semidet.
is_control_goal(Goal) :- nonvar(Goal), \+ \+ memberchk(Goal, [(_, _), (_ ; _), (_ -> _), (_ *-> _), '|'(_, _), \+ _]).

%! is_predicate_indicator(@Term) is semidet.
is_predicate_indicator(Term) :-
    strip_module(Term, _, Plain),
    nonvar(Plain),
    ( Plain = Name/Arity -> true ; Plain = Name//Arity ),
    atom(Name), integer(Arity), Arity >= 0.

%! body_term_calls(:Body, -Goal) is nondet.
body_term_calls(Module:Body, Goal) :- called(Body, Module, Module, Goal).

called(Qualified, Outer, Home, Goal) :-
    strip_module(Outer:Qualified, Module, Body),
    callable(Body),
    Body \= _:_,
    (   ( Module == Home -> Goal = Body ; Goal = Module:Body )
    ;   (   is_control_goal(Body)
        ->  arg(_, Body, Inner)
        ;   predicate_property(Module:Body, meta_predicate(Modes)),
            arg(Index, Modes, Mode),
            arg(Index, Body, Argument),
            inner_goal(Mode, Argument, Inner)
        ),
        called(Inner, Module, Home, Goal)
    ).

inner_goal(Mode, Argument, Goal) :-
    callable(Argument),
    (   Mode == (^) -> ( Argument = _^Inner -> inner_goal(^, Inner, Goal) ; Goal = Argument )
    ;   ( Mode == (//) -> Count = 2 ; integer(Mode), Count = Mode ),
        length(Extra, Count),
        extend_goal(Argument, Extra, Goal)
    ).

%! predicate_label(+Predicate, -Label) is det.
predicate_label(Predicate, Label) :-
    named(Predicate, Module, Indicator),
    ( memberchk(Module, [user, system]) -> Shown = Indicator ; Shown = Module:Indicator ),
    format(string(Label), "~q", [Shown]).

%! predicate_sort_key(+Predicate, -Key) is det.
predicate_sort_key(Predicate, Key) :- named(Predicate, _, Indicator), arg(1, Indicator, Key).

named(Predicate, Module, Indicator) :-
    strip_module(user:Predicate, Module, Plain),
    ( is_predicate_indicator(Plain) -> Indicator = Plain ; pi_head(Indicator, Plain) ).
