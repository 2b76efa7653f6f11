% Part of library(clpfd): domains as values. A set is fd_set(Domain), with the domain as fd_dom/2 writes it, or 1..0.

% The solver does the arithmetic of sets, on a variable that is then forgotten.
set_where(X, Goal, Set) :-
    ( findall(Domain, ( Goal, fd_dom(X, Domain) ), [Found]) -> Set = fd_set(Found) ; empty_fdset(Set) ).

%! in_set(?Variable, +Set) is semidet.
Variable in_set Set :- fdset_to_range(Set, Domain), Variable in Domain.

%! fd_set(?Variable, -Set) is det.
fd_set(Variable, fd_set(Domain)) :- fd_dom(Variable, Domain).

%! is_fdset(@Term) is semidet.
is_fdset(Term) :-
    ground(Term),
    Term = fd_set(Domain),
    catch(range_to_fdset(Domain, Term), error(domain_error(_, _), _), fail).

%! empty_fdset(?Set) is semidet.
empty_fdset(fd_set(1..0)).

%! range_to_fdset(+Domain, -Set) is det.
range_to_fdset(Domain, Set) :- set_where(X, X in Domain, Set).

%! fdset_to_range(+Set, -Domain) is det.
fdset_to_range(Set, Domain) :-
    must_be(nonvar, Set),
    ( Set = fd_set(Held) -> Domain = Held ; type_error(fdset, Set) ).

%! list_to_fdset(+Integers, -Set) is det.
list_to_fdset(Integers, Set) :-
    must_be(list(integer), Integers),
    foldl(join, Integers, 1..0, Domain),
    range_to_fdset(Domain, Set).

%! fdset_to_list(+Set, -Integers) is det.
fdset_to_list(Set, Integers) :- findall(X, ( X in_set Set, indomain(X) ), Integers).

%! fdset_member(?Integer, +Set) is nondet.
fdset_member(X, Set) :- X in_set Set, indomain(X).

%! empty_interval(+Low, +High) is semidet.
empty_interval(Low, High) :- \+ _ in Low..High.

%! fdset_interval(?Set, ?Low, ?High) is semidet.
fdset_interval(Set, Low, High) :- Set = fd_set(Low..High), \+ empty_interval(Low, High).

%! fdset_singleton(?Set, ?Integer) is semidet.
fdset_singleton(Set, Integer) :- fdset_interval(Set, Integer, Integer).

%! fdset_parts(?Set, ?Low, ?High, ?Rest) is semidet.
fdset_parts(Set, Low, High, Rest) :-
    (   var(Set)
    ->  fdset_interval(First, Low, High),
        fdset_union(First, Rest, Set),
        fdset_parts(Set, Low, High, Rest)
    ;   fdset_to_range(Set, Domain),
        first_interval(Domain, Low, High),
        fdset_interval(First, Low, High),
        fdset_subtract(Set, First, Rest)
    ).

first_interval(Lower \/ _, Low, High) :- !, first_interval(Lower, Low, High).
first_interval(From..To, Low, High) :- !, Low = From, High = To.
first_interval(Value, Value, Value).

%! fdset_min(+Set, -Least) is semidet.
fdset_min(Set, Least) :- X in_set Set, fd_inf(X, Least).

%! fdset_max(+Set, -Greatest) is semidet.
fdset_max(Set, Greatest) :- X in_set Set, fd_sup(X, Greatest).

%! fdset_size(+Set, -Size) is det.
fdset_size(Set, Size) :- ( X in_set Set -> fd_size(X, Size) ; Size = 0 ).

%! fdset_add_element(+Set, +Integer, -Larger) is det.
fdset_add_element(Set, Integer, Larger) :- list_to_fdset([Integer], One), fdset_union(Set, One, Larger).

%! fdset_del_element(+Set, +Integer, -Smaller) is det.
fdset_del_element(Set, Integer, Smaller) :- list_to_fdset([Integer], One), fdset_subtract(Set, One, Smaller).

%! fdset_union(+First, +Second, -Union) is det.
fdset_union(First, Second, Union) :- fdset_union([First, Second], Union).

%! fdset_union(+Sets, -Union) is det.
fdset_union(Sets, Union) :-
    must_be(list, Sets),
    maplist(fdset_to_range, Sets, Domains),
    foldl(join, Domains, 1..0, Domain),
    range_to_fdset(Domain, Union).

%! fdset_intersection(+First, +Second, -Common) is det.
fdset_intersection(First, Second, Common) :- set_where(X, ( X in_set First, X in_set Second ), Common).

%! fdset_subtract(+Set, +Removed, -Rest) is det.
fdset_subtract(Set, Removed, Rest) :- set_where(X, ( X in_set Set, #\ X in_set Removed ), Rest).

%! fdset_complement(+Set, -Others) is det.
fdset_complement(Set, Others) :- fdset_subtract(fd_set(inf..sup), Set, Others).

%! fdset_intersect(+First, +Second) is semidet.
fdset_intersect(First, Second) :- \+ fdset_disjoint(First, Second).

%! fdset_disjoint(+First, +Second) is semidet.
fdset_disjoint(First, Second) :- fdset_intersection(First, Second, Common), empty_fdset(Common).

%! fdset_subset(+Part, +Whole) is semidet.
fdset_subset(Part, Whole) :- fdset_subtract(Part, Whole, Rest), empty_fdset(Rest).

%! fdset_eq(+First, +Second) is semidet.
fdset_eq(First, Second) :- fdset_to_range(First, Domain), fdset_to_range(Second, Domain).
