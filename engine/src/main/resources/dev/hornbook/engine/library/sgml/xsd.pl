% The numbers and times of XML Schema.

%! xsd_number_string(?Number, ?Text) is det.
xsd_number_string(Number, Text) :-
    (   nonvar(Text)
    ->  atom_codes(Text, Codes),
        ( phrase(xsd_number(Found), Codes) -> Number = Found ; syntax_error(xsd_number) )
    ;   integer(Number)
    ->  number_string(Number, Text)
    ;   Float is float(Number),
        (   special_float(Codes, Expression), Same is Expression, Same == Float
        ->  string_codes(Text, Codes)
        ;   between(1, 17, Digits), format(atom(Written), "~*e", [Digits, Float]), atom_number(Written, Float)
        ->  atomic_list_concat([Mantissa, Power], e, Written),
            xsd_number_string(Exponent, Power),
            format(string(Text), "~wE~d", [Mantissa, Exponent])
        )
    ).

special_float(`NaN`, nan).
special_float(`INF`, inf).
special_float(`+INF`, inf).
special_float(`-INF`, -inf).

xsd_number(Number, Codes, []) :- special_float(Codes, Expression), !, Number is Expression.
xsd_number(Number) -->
    sign(Sign), digits(Whole),
    ( `.` -> digits(Fraction), { Float = true } ; { Fraction = [] } ),
    { Whole-Fraction \== []-[] },
    ( ( `e` ; `E` ) -> sign(Way), digits(Power), { Power \== [], Float = true } ; { Way = [], Power = `0` } ),
    { Float == true -> append([Sign, `0`, Whole, `.`, Fraction, `0e`, Way, Power], Codes) ; append(Sign, Whole,
        Codes) },
    { number_codes(Number, Codes) }.

sign(Sign) --> ( `-` -> { Sign = `-` } ; ( `+` -> [] ; [] ), { Sign = [] } ).

digits([Digit|Digits]) --> [Digit], { between(0'0, 0'9, Digit) }, !, digits(Digits).
digits([]) --> [].

%! xsd_time_string(?Time, ?Type, ?Text) is det.
xsd_time_string(Time, Type, Text) :-
    (   nonvar(Text)
    ->  atom_codes(Text, Codes),
        (   time_form(Found, Own, Parts), \+ Own \= Type, phrase(foldl(read_part, Parts), Codes)
        ->  ( Parts = [two(_, _)] -> must_be(nonvar, Type) ; true ), maplist(in_range, Parts), Time-Type = Found-Own
        ;   syntax_error(xsd_time)
        )
    ;   must_be(ground, Time),
        (   time_form(Time, Type, Parts), with_output_to(string(Written), maplist(write_part, Parts))
        ->  maplist(in_range, Parts), Text = Written
        ;   domain_error(xsd_time(Type), Time)
        )
    ).

time_form(Time, Type, Parts) :- form(Time, Name, Parts), atom_concat('http://www.w3.org/2001/XMLSchema#', Name, Type).

form(date(Y, M, D), date, [year(Y), -, two(month, M), -, two(day, D)]).
form(date_time(Y, M, D, H, N, S), dateTime, Parts) :-
    form(date(Y, M, D), date, Date), form(time(H, N, S), time, Time), append(Date, ['T'|Time], Parts).
form(date_time(Y, M, D, H, N, S, Zone), dateTime, Parts) :-
    form(date_time(Y, M, D, H, N, S), dateTime, Local), append(Local, [zone(Zone)], Parts).
form(time(H, N, S), time, [two(hour, H), :, two(minute, N), :, seconds(S)]).
form(month_day(M, D), gMonthDay, [two(month, M), -, two(day, D)]).
form(year_month(Y, M), gYearMonth, [year(Y), -, two(month, M)]).
form(Y, gYear, [year(Y)]).
form(D, gDay, [two(day, D)]).
form(M, gMonth, [two(month, M)]).

read_part(year(Year)) -->
    !, sign(Sign), digits(Digits), { Digits = [_, _, _, _|_], append(Sign, Digits, Codes), number_codes(Year, Codes) }.
read_part(two(_, Value)) --> !, digits([A, B]), { number_codes(Value, [A, B]) }.
read_part(seconds(Seconds)) --> !,
    read_part(two(second, Whole)),
    (   `.`
    ->  digits([Digit|Digits]), { format(codes(Codes), "~d.~s", [Whole, [Digit|Digits]]), number_codes(Seconds, Codes) }
    ;   { Seconds = Whole }
    ).
read_part(zone(0)) --> `Z`, !.
read_part(zone(Zone)) --> !,
    ( `+` -> { Way = 1 } ; `-`, { Way = -1 } ), read_part(two(hour, H)), `:`, read_part(two(minute, M)),
    { Zone is Way * (H * 3600 + M * 60) }.
read_part(Mark) --> { char_code(Mark, Code) }, [Code].

write_part(year(Year)) :-
    !, integer(Year), ( Year < 0 -> write(-) ; true ), Size is abs(Year), format("~|~`0t~d~4+", [Size]).
write_part(two(_, Value)) :- !, integer(Value), format("~|~`0t~d~2+", [Value]).
write_part(seconds(Seconds)) :- !, number(Seconds), ( Seconds < 10 -> write(0) ; true ), write(Seconds).
write_part(zone(0)) :- !, write('Z').
write_part(zone(Zone)) :- !,
    ( Zone < 0 -> write(-) ; write(+) ),
    H is abs(Zone) // 3600, M is abs(Zone) // 60 mod 60,
    maplist(write_part, [two(hour, H), :, two(minute, M)]).
write_part(Mark) :- write(Mark).

in_range(Part) :-
    (   ( Part = two(Field, Value) ; Part = seconds(Value), Field = second ; Part = zone(Value), Field = tz_offset ),
        memberchk(Field-Least-Limit,
            [month-1-13, day-1-32, hour-0-25, minute-0-60, second-0-60, tz_offset-(-50400)-50401]),
        ( Value < Least ; Value >= Limit )
    ->  domain_error(Field, Value)
    ;   true
    ).
