:- module(sicstus4_system, [environ/2, now/1, datime/1, datime/2]).

%! environ(+Name, ?Value) is semidet.
environ(Name, Value) :- getenv(Name, Value).

%! now(-Seconds) is det.
now(Seconds) :- get_time(Time), Seconds is truncate(Time).

%! datime(-Date) is det.
datime(Date) :- now(Seconds), datime(Seconds, Date).

%! datime(?Seconds, ?Date) is det.
datime(Seconds, datime(Year, Month, Day, Hour, Minute, Second)) :-
    (   nonvar(Seconds)
    ->  stamp_date_time(Seconds, date(Year, Month, Day, Hour, Minute, Fraction, _, _, _), local),
        Second is truncate(Fraction)
    ;   must_be(list(integer), [Year, Month, Day, Hour, Minute, Second]),
        date_time_stamp(date(Year, Month, Day, Hour, Minute, Second, _, _, _), Time),
        Seconds is truncate(Time)
    ).
