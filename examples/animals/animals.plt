:- begin_tests(animals).

% Answers every question in advance.
suppose(Facts) :-
    retractall(user:told(_, _)),
    forall(member(Fact, Facts), assertz(user:told(Fact, yes))),
    assertz((user:told(Other, no) :- \+ memberchk(Other, Facts))).

test(zebra, Animal == zebra) :-
    suppose(['gives milk', 'has hooves', 'has stripes']),
    identify(Animal, _).

test(unknown, fail) :-
    suppose(['has feathers']),
    identify(_, _).

test(how, Text == "penguin, because\n  bird, because\n    you said that it has feathers\n  you said that it swims\n") :-
    suppose(['has feathers', swims]),
    identify(_, Proof),
    with_output_to(string(Text), how(Proof, 0)).

:- end_tests(animals).
