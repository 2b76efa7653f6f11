:- module(apply_macros, [expand_phrase/2, expand_phrase/4]).

% The compiler treats closures itself, so loading this library expands nothing.

%! expand_phrase(+Goal, -Expanded) is semidet.
expand_phrase(Goal, Expanded) :-
    nonvar(Goal),
    ( Goal = phrase(Body, List) -> Rest = [] ; Goal = phrase(Body, List, Rest) ),
    strip_module(Body, _, Plain),
    callable(Plain),
    \+ ( sub_term(Part, Body), Part == ! ),
    dcg_translate_rule((rule --> Body), (rule(Start, End) :- Translated)),
    (   ( Plain = [_|_] ; is_control_goal(Plain) ; Plain = {_} )
    ->  Expanded = (List = Start, Rest = End, Translated)
    ;   Start = List, End = Rest, Expanded = Translated
    ).

%! expand_phrase(+Goal, ?Position, -Expanded, -NewPosition) is semidet.
expand_phrase(Goal, _, Expanded, _) :- expand_phrase(Goal, Expanded).
