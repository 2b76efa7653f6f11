:- module(date, [date_time_value/3, day_of_the_week/2, day_of_the_year/2, parse_time/2, parse_time/3]).

%! date_time_value(?Key, +Date, ?Value) is nondet.
date_time_value(Key, Date, Value) :-
    ( nonvar(Key) -> once(field(Key, Date, Found)) ; field(Key, Date, Found) ),
    Found \== (-),
    Value = Found.

field(Key, Date, Value) :-
    nth1(Index, [year, month, day, hour, minute, second, utc_offset, time_zone, daylight_saving], Key),
    arg(Index, Date, Value).
field(date, date(Year, Month, Day, _, _, _, _, _, _), date(Year, Month, Day)).
field(time, date(_, _, _, Hour, Minute, Second, _, _, _), time(Hour, Minute, Second)).

%! day_of_the_week(+Date, -Day) is det.
day_of_the_week(Date, Day) :- format_time(atom(Text), '%u', Date), atom_number(Text, Day).

%! day_of_the_year(+Date, -Day) is det.
day_of_the_year(Date, Day) :- format_time(atom(Text), '%j', Date), atom_number(Text, Day).

%! parse_time(+Text, -Stamp) is semidet.
parse_time(Text, Stamp) :- '$parse_time'(Text, Stamp, _).

%! parse_time(+Text, ?Format, -Stamp) is semidet.
parse_time(Text, Format, Stamp) :- '$parse_time'(Text, Stamp, Format).
