% Rules over an SQL database, with tables as predicates.

:- initialization(open_library).

%! open_library is det.
%  Change the URL to jdbc:sqlite:library.db to keep the data in a file.
open_library :-
    sql_connect('jdbc:sqlite::memory:', Db),
    sql_execute(Db, "CREATE TABLE book (id INTEGER, title TEXT)", [], _),
    sql_execute(Db, "CREATE TABLE loan (book INTEGER, card INTEGER, due TEXT)", [], _),
    sql_transaction(Db, fill(Db)),
    sql_table(Db, book, book/2),
    sql_table(Db, loan, loan/3).

fill(Db) :-
    forall(nth1(Id, ['Emma', 'Ivanhoe', 'Middlemarch'], Title),
           sql_execute(Db, "INSERT INTO book VALUES (?, ?)", [Id, Title], _)),
    forall(member(Loan, [[1, 501, '2025-03-01'], [3, 502, '2025-05-20']]),
           sql_execute(Db, "INSERT INTO loan VALUES (?, ?, ?)", Loan, _)).

on_the_shelf(Title) :-
    book(Id, Title),
    \+ loan(Id, _, _).

overdue(Today, Card, Title) :-
    loan(Id, Card, Due),
    Due @< Today,
    book(Id, Title).

main :-
    forall(on_the_shelf(Title), format("~w is on the shelf.~n", [Title])),
    forall(overdue('2025-04-01', Card, Title), format("Card ~d is late with ~w.~n", [Card, Title])).
