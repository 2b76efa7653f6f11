:- module(sicstus4_between, [numlist/2, repeat/1]).

%! numlist(+Last, -Numbers) is det.
numlist(Last, Numbers) :- findall(Number, between(1, Last, Number), Numbers).

%! repeat(+Times) is nondet.
repeat(Times) :- between(1, Times, _).
