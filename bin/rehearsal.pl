% The launcher runs this once and archives the Java classes that it loads, so that other programs start sooner.
% It touches each part of the engine that programs commonly use.

:- use_module(library(clpfd)).
:- use_module(library(dcg/basics)).

:- dynamic seen/2.
:- table fibonacci/2.

main :-
    forall(scene(Scene), catch(Scene, Error, print_message(error, Error))).

scene(lists).
scene(text).
scene(clauses).
scene(files).
scene(system).
scene(constraints).
scene(fibonacci(100, _)).
scene(time(count_down(200000, []))).
scene(atom_length(_, _)).
scene(lenght([], _)).

lists :-
    numlist(1, 20000, Numbers),
    maplist([N, N-Square]>>(Square is N * N mod 97), Numbers, Pairs),
    list_to_assoc(Pairs, Squares),
    get_assoc(1, Squares, _),
    sort(2, @>=, Pairs, _),
    setof(Root, member(Root-1, Pairs), Roots),
    aggregate_all(max(Root), member(Root, Roots), _),
    random_permutation(Roots, Mixed),
    list_to_set(Mixed, _).

text :-
    split_string("1 2.5", " ", "", [Whole, Part]),
    number_string(Float, Part),
    atomic_list_concat([Whole, Part], -, Atom),
    sub_atom(Atom, 0, 1, _, Digit),
    char_type(Digit, digit(_)),
    string_codes(Whole, Codes),
    phrase(number_alone(_), Codes),
    term_to_atom(Term, 'f(X, "s", [X|_])'),
    Big is 7 ** 70 + truncate(sqrt(Float)),
    format("~a~t~12|~2f ~D ~q ~p~n", [Atom, Float, Big, Term, Float]).

number_alone(N) -->
    blanks,
    integer(N).

clauses :-
    forall(between(1, 20, I), assertz(seen(I, even))),
    assertz((seen(0, What) :- seen(1, What))),
    forall(seen(I, even), ignore(retract(seen(I, _)))),
    nb_setval(count, 1),
    listing(seen/2).

files :-
    tmp_file_stream(text, File, Out),
    portray_clause(Out, fact(_)),
    close(Out),
    setup_call_cleanup(open(File, read, In), (read(In, _), read_line_to_string(In, _)), close(In)),
    delete_file(File),
    read(_).

system :-
    forall(member(Key, [cputime, runtime, walltime, process_cputime]), statistics(Key, _)),
    forall(current_prolog_flag(_, _), true),
    get_time(_),
    absolute_file_name('.', Folder),
    access_file(Folder, read),
    char_type('\x3b1\', alpha).

constraints :-
    [X, Y, Z] ins 1..9,
    all_different([X, Y, Z]),
    X * Y #= Z + 1,
    X #< Y #\/ Z #= 3,
    dif(X, 2),
    labeling([ff], [X, Y, Z]).

fibonacci(0, 0).
fibonacci(1, 1).
fibonacci(N, F) :-
    N > 1,
    A is N - 1,
    B is N - 2,
    fibonacci(A, FA),
    fibonacci(B, FB),
    F is FA + FB.

% Long enough to be compiled.
count_down(0, _) :- !.
count_down(N, List) :-
    (   List = [f(_, Rest)]
    ->  true
    ;   Rest = [f(N, List)]
    ),
    M is N - 1,
    count_down(M, Rest).
