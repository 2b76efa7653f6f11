:- module('$queries', ['$query_to_run'/6, '$answer_to_show'/2]).

% The hooks of a top level. The tracer does not show them, since they are no part of the query.

% Placed is the typed goal as the debugger has prepared it, and is what runs if no hook changes anything.
'$query_to_run'(Module, Typed, Names, Placed, Goal, NewNames) :-
    '$unseen'('$queries':findall(Typed-Names-New-Renamed, expanded(Module, Typed, Names, New, Renamed), [Copy])),
    Copy = Typed-Names-Expanded-NewNames,
    ( Expanded == Typed -> Goal = Placed ; Goal = Expanded ).

expanded(Module, Typed, Names, Expanded, NewNames) :-
    (   '$has_hook'(user, expand_query, 4),
        user:expand_query(Typed, Query, Names, NewNames)
    ->  bindings(NewNames)
    ;   Query = Typed,
        NewNames = Names
    ),
    b_setval('$variable_names', NewNames),
    once('$expand_clause'(Module, (:- Query), (:- Expanded), _)).

'$answer_to_show'(Names, Shown) :-
    (   '$has_hook'(user, expand_answer, 2),
        '$unseen'(user:expand_answer(Names, Shown))
    ->  bindings(Shown)
    ;   Shown = Names
    ).

bindings(Bindings) :-
    must_be(list, Bindings),
    forall(member(Binding, Bindings), ( Binding = (Name = _), atom(Name) -> true ; type_error(binding, Binding) )).
