% Uses the predicates of Dates.java. With the engine's jar as ENGINE:
%
%     javac -cp ENGINE Dates.java && jar cf dates.jar Dates.class
%     hornbook run fridays.pl -g main

:- use_foreign_library(dates).

unlucky(From, Year-Month) :-
    date_from(From, [Year, Month, 13]),
    weekday(Year, Month, 13, friday).

main :-
    forall(limit(3, unlucky(2030, Month)), writeln(Month)).
