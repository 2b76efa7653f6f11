% A database that answers questions in a little English.

%! planet(?Name, ?Kind, ?RadiusInKilometres) is nondet.
planet(mercury, rocky, 2440).
planet(venus, rocky, 6052).
planet(earth, rocky, 6371).
planet(mars, rocky, 3390).
planet(jupiter, giant, 69911).
planet(saturn, giant, 58232).

%! moon(?Name, ?Planet, ?RadiusInKilometres) is nondet.
moon(luna, earth, 1737).
moon(phobos, mars, 11).
moon(io, jupiter, 1822).
moon(ganymede, jupiter, 2634).
moon(titan, saturn, 2575).

radius(Body, Radius) :-
    (   planet(Body, _, Radius)
    ;   moon(Body, _, Radius)
    ).

larger(Body, Other) :-
    radius(Body, Radius),
    radius(Other, OtherRadius),
    Radius > OtherRadius.

% The grammar turns a question into a Prolog goal that finds its answer.

question(Answer, findall(X, (Kind, Property), Answer)) -->
    [which],
    things(X, Kind),
    property(X, Property).
question(Answer, aggregate_all(count, (Kind, Property), Answer)) -->
    [how, many],
    things(X, Kind),
    property(X, Property).

things(X, planet(X, _, _)) -->
    [planets].
things(X, planet(X, Kind, _)) -->
    [Kind, planets].
things(X, moon(X, _, _)) -->
    [moons].

property(X, moon(X, Planet, _)) -->
    [orbit, Planet].
property(X, larger(X, Other)) -->
    [are, larger, than, Other].
property(X, once(moon(_, X, _))) -->
    [have, a, moon].
property(X, \+ moon(_, X, _)) -->
    [have, no, moon].

%! ask(+Text, -Answer) is semidet.
ask(Text, Answer) :-
    string_lower(Text, Lower),
    split_string(Lower, " ", "?", Parts),
    maplist(atom_string, Words, Parts),
    once(phrase(question(Answer, Goal), Words)),
    call(Goal).

main :-
    forall(member(Text, ["Which moons are larger than Mercury?", "How many rocky planets have no moon?"]),
           (ask(Text, Answer), format("~s ~w~n", [Text, Answer]))).
