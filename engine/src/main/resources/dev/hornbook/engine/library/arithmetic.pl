:- module(arithmetic, [arithmetic_function/1, arithmetic_expression_value/2]).

:- meta_predicate arithmetic_expression_value(:, -).
:- meta_predicate arithmetic_function(:).

:- dynamic function/3.

%! arithmetic_function(:Indicator) is det.
arithmetic_function(Qualified) :-
    strip_module(Qualified, Module, Indicator),
    ( Indicator = Name/Arity, atom(Name), integer(Arity) -> true ; type_error(predicate_indicator, Indicator) ),
    (   function(Module, _, _)
    ->  true
    ;   dynamic(Module:goal_expansion/2),
        assertz(Module:(goal_expansion(Old, New) :- 'library(arithmetic)':expanded(Module, Old, New)))
    ),
    assertz(function(Module, Name, Arity)).

%! arithmetic_expression_value(:Expression, -Value) is det.
arithmetic_expression_value(Module:Expression, Value) :-
    ( expanded(Module, Found is Expression, Goal) -> call(Module:Goal) ; Found is Expression ),
    Value = Found.

% Calls of the program's functions move out of the expression, innermost first. A built-in function of the name wins.
expanded(Module, Goal, Expanded) :-
    compound(Goal),
    compound_name_arguments(Goal, Name, [Left, Right]),
    memberchk(Name, [is, =:=, =\=, <, >, =<, >=]),
    ( Name == (is) -> NewLeft = Left, Calls = Later ; calls(Module, Left, NewLeft, Calls, Later) ),
    calls(Module, Right, NewRight, Later, []),
    Calls \== [],
    compound_name_arguments(Last, Name, [NewLeft, NewRight]),
    conjunction(Calls, Last, Expanded).

conjunction([], Last, Last).
conjunction([Goal|Goals], Last, (Goal, Rest)) :- conjunction(Goals, Last, Rest).

calls(_, Term, Term) --> { \+ callable(Term) }, !.
calls(Module, Term, Value) -->
    { functor(Term, Name, Arity), ( Arity =:= 0 -> Arguments = [] ; Term =.. [_|Arguments] ) },
    foldl(calls(Module), Arguments, Values),
    (   { function(Module, Name, Arity), \+ current_arithmetic_function(Term) }
    ->  foldl(evaluated, Values, Numbers),
        { append(Numbers, [Value], All), Goal =.. [Name|All] },
        [Goal]
    ;   { Value =.. [Name|Values] }
    ).

evaluated(Expression, Number) --> ( { compound(Expression) } -> [Number is Expression] ; { Number = Expression } ).

% It is not exported, but the pack func calls it to tell an expression from a closure.
evaluable(Term) :-
    (   ( var(Term) ; number(Term) ) -> true
    ;   string(Term) -> string_length(Term, 1)
    ;   Term = [Code] -> \+ compound(Code)
    ;   callable(Term),
        current_arithmetic_function(Term),
        forall(( compound(Term), arg(_, Term, Argument) ), evaluable(Argument))
    ).
