grade(Mark, a) :- Mark >= 80, !.
grade(Mark, b) :- Mark >= 65, !.
grade(Mark, c) :- Mark >= 50, !.
grade(_, f).

passed([], []).
passed([Name-Mark|Rest], Names) :-
    grade(Mark, Grade),
    (   Grade == f
    ->  Names = Others
    ;   Names = [Name|Others]
    ),
    passed(Rest, Others).

:- begin_tests(grades).
test(t1, all(G == [a])) :- grade(80, G).
test(t2, all(G == [b])) :- grade(65, G).
test(t3, all(G == [c])) :- grade(64, G).
test(t4, all(G == [f])) :- grade(49, G).
test(t5, [nondet, true(N == [ann,cy])]) :- passed([ann-50,bo-20,cy-90], N).
:- end_tests(grades).
