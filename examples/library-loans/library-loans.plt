:- begin_tests(library_loans).

test(shelf, all(Title == ['Ivanhoe'])) :-
    on_the_shelf(Title).

test(overdue, all(Card-Title == [501-'Emma'])) :-
    overdue('2025-04-01', Card, Title).

:- end_tests(library_loans).
