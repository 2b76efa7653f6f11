% An expert system that asks, and explains how and why.
% Think of an animal, and run main.

:- op(900, xfx, if).
:- op(800, xfy, and).

% The knowledge. Whatever no rule concludes is asked.

mammal if 'has hair'.
mammal if 'gives milk'.
bird if 'has feathers'.
carnivore if mammal and 'eats meat'.
ungulate if mammal and 'has hooves'.
cheetah if carnivore and 'has spots'.
tiger if carnivore and 'has stripes'.
giraffe if ungulate and 'has a long neck'.
zebra if ungulate and 'has stripes'.
penguin if bird and swims.
ostrich if bird and 'has a long neck'.

animal(Animal) :-
    member(Animal, [cheetah, tiger, giraffe, zebra, penguin, ostrich]).

% The shell

:- dynamic told/2.

%! prove(+Goal, +Reasons, -Proof) is nondet.
%  Reasons are the rules that are waiting for Goal, innermost first.
prove(First and Second, Reasons, FirstProof and SecondProof) :-
    !,
    prove(First, Reasons, FirstProof),
    prove(Second, Reasons, SecondProof).
prove(Goal, Reasons, Proof) :-
    (   (Goal if _)
    ->  (Goal if Conditions),
        prove(Conditions, [Goal if Conditions|Reasons], Because),
        Proof = (Goal if Because)
    ;   reply(Goal, Reasons, yes),
        Proof = told(Goal)
    ).

reply(Fact, Reasons, Reply) :-
    (   told(Fact, Earlier)
    ->  Reply = Earlier
    ;   ask(Fact, Reasons, Given),
        assertz(told(Fact, Given)),
        Reply = Given
    ).

ask(Fact, Reasons, Reply) :-
    format(atom(Question), "Is it true that it ~w?", [Fact]),
    query_user(Question, choice([yes, no, why]), Choice),
    (   Choice == why
    ->  why(Reasons),
        ask(Fact, Reasons, Reply)
    ;   Reply = Choice
    ).

why(Reasons) :-
    forall(member(Goal if Conditions, Reasons), format("I am trying: ~w if ~w.~n", [Goal, Conditions])).

how(First and Second, Indent) :-
    how(First, Indent),
    how(Second, Indent).
how(told(Fact), Indent) :-
    format("~*cyou said that it ~w~n", [Indent, 32, Fact]).
how(Goal if Because, Indent) :-
    format("~*c~w, because~n", [Indent, 32, Goal]),
    Deeper is Indent + 2,
    how(Because, Deeper).

identify(Animal, Proof) :-
    once((animal(Animal), prove(Animal, [], Proof))).

main :-
    retractall(told(_, _)),
    (   identify(_, Proof)
    ->  how(Proof, 0)
    ;   writeln('I know no such animal.')
    ).
