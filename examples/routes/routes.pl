% Shortest routes on a street map, with tabling.

%! street(?Name, ?End, ?OtherEnd, ?Metres) is nondet.
street('Mill Lane', station, market, 400).
street('High Street', market, library, 300).
street('Park Road', station, park, 550).
street('Garden Walk', park, library, 250).
street('Quay Street', market, harbour, 900).
street('School Hill', library, school, 350).
street('Cliff Path', school, harbour, 200).

one_way('Cliff Path').

link(From, To, Name, Metres) :-
    street(Name, From, To, Metres).
link(From, To, Name, Metres) :-
    street(Name, To, From, Metres),
    \+ one_way(Name).

% The table keeps only the least route for each pair of places, so going round in circles ends.
:- table route(_, _, min).

%! route(?From, ?To, -Route) is nondet.
%  Route is Metres-Streets.
route(From, To, Metres-[Name]) :-
    link(From, To, Name, Metres).
route(From, To, Metres-[Name|Streets]) :-
    link(From, Next, Name, First),
    route(Next, To, Rest-Streets),
    Metres is First + Rest.

main :-
    route(station, harbour, Metres-Streets),
    atomic_list_concat(Streets, ', ', Directions),
    format("Take ~w: ~D metres.~n", [Directions, Metres]).
