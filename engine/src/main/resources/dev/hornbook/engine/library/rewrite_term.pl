:- module(rewrite_term, [rewrite_term/2, rew_term_expansion/2, rew_goal_expansion/2, op(1200, xfx, ::=)]).

:- meta_predicate rewrite_term(1, +).

%! rewrite_term(:Pattern, ?Term) is nondet.
rewrite_term(Qualified, Term) :-
    strip_module(Qualified, Module, Pattern),
    matcher(Pattern, Shape, Goal),
    Shape = Term,
    call(Module:Goal).

%! rew_term_expansion(+Rule, -Clause) is semidet.
rew_term_expansion(Rule, (Head :- Body)) :-
    subsumes_term(::=(_, _), Rule),
    Rule = ::=(Name, Pattern),
    with_subject(Name, Shape, Head),
    matcher(Pattern, Shape, Body).

%! rew_goal_expansion(+Goal, -Expanded) is semidet.
rew_goal_expansion(rewrite_term(Pattern, Term), Goal) :-
    nonvar(Pattern),
    Pattern = \Rule,
    callable(Rule),
    with_subject(Rule, Term, Goal).

% The shape is the pattern with a variable for each part that a goal has to look at.
matcher(Pattern, Shape, Goal) :-
    phrase(shape(Pattern, Shape), Goals),
    ( Goals == [] -> Goal = true ; comma_list(Goal, Goals) ).

shape(Pattern, Pattern) --> { \+ compound(Pattern) }, !.
shape(\Rule, Subject) -->
    !,
    {   var(Rule)
    ->  Goal = ( must_be(callable, Rule), rewrite_term(\Rule, Subject) )
    ;   with_subject(Rule, Subject, Goal)
    },
    [Goal].
shape({Goal}, _) --> !, [Goal].
shape((Pattern, After), Shape) --> { phrase(guards(After), Goals) }, !, shape(Pattern, Shape), Goals.
shape(Pattern, Shape) -->
    { compound_name_arguments(Pattern, Name, Parts) },
    foldl(shape, Parts, Shapes),
    { compound_name_arguments(Shape, Name, Shapes) }.

guards(Term) --> { var(Term) }, !, { fail }.
guards(!) --> [!].
guards({Goal}) --> [Goal].
guards((First, Second)) --> guards(First), guards(Second).

with_subject(Module:Rule, Subject, Module:Goal) :- !, with_subject(Rule, Subject, Goal).
with_subject(Rule, Subject, Goal) :- Rule =.. [Name|Arguments], Goal =.. [Name, Subject|Arguments].
