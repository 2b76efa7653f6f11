:- module('$ports', [leash/1, visible/1]).

%! leash(+Ports) is semidet.
leash(Ports) :- choose(Ports, leash).

%! visible(+Ports) is semidet.
visible(Ports) :- choose(Ports, visible).

choose(Ports, Set) :-
    must_be(nonvar, Ports),
    (   is_list(Ports) -> forall(member(Each, Ports), choose(Each, Set))
    ;   Ports = +Name -> switch(Name, Set, true)
    ;   Ports = -Name -> switch(Name, Set, false)
    ;   Ports = ?(Name) -> forall(port(Name, Port), '$port_is_on'(Set, Port))
    ;   port(Ports, _) -> switch(all, Set, false), switch(Ports, Set, true)
    ;   switch(all, Set, false)
    ).

switch(Name, Set, On) :- forall(port(Name, Port), '$switch_port'(Set, Port, On)).

port(Name, Port) :-
    must_be(atom, Name),
    group(all, All),
    (   group(Name, Ports) -> member(Port, Ports)
    ;   memberchk(Name, All) -> Port = Name
    ;   domain_error(port_name, Name)
    ).

group(all, [call, exit, redo, fail, exception, unify, cut]).
group(full, [call, exit, redo, fail, exception]).
group(half, [call, redo, fail, exception]).
group(tight, [call, redo, fail, exception]).
group(loose, [call]).
group(none, []).
