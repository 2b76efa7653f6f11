% Parsing a file of records with dcg/basics.
:- use_module(library(dcg/basics)).

records([R|Rs]) --> record(R), !, records(Rs).
records([]) --> eos.

record(move(N, From, To)) --> "move ", integer(N), " from ", string_without(` `, From), " to ", integer(To), eol.

:- dynamic input/1.
:- tmp_file(moves, File), assertz(input(File)), open(File, write, Out),
   forall(between(1, 3000, I), format(Out, "move ~d from stack~d to ~d~n", [I, I, I])), close(Out).

benchmark(_) :- input(File), phrase_from_file(records(Records), File), length(Records, 3000).
