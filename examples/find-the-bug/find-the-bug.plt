:- begin_tests(podium).

test(nobody, Names == []) :- podium([], Names).
test(two, [nondet, true(Names == [bo, ann])]) :- podium([ann-1, bo-2], Names).
test(only_three, [nondet, true(Names == [di, ann, cy])]) :- podium([ann-8, bo-1, cy-5, di-9], Names).

:- end_tests(podium).
