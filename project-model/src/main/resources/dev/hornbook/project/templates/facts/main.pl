%! inside(?Place, ?Region) is nondet.
%  Place lies directly in Region.
inside(louvre, paris).
inside(paris, france).
inside(lyon, france).
inside(france, europe).

%! within(?Place, ?Region) is nondet.
%  Place lies in Region, at any depth. Try: within(louvre, Where).
within(Place, Region) :-
    inside(Place, Region).
within(Place, Region) :-
    inside(Place, Between),
    within(Between, Region).

main :-
    forall(within(Place, europe), writeln(Place)).
