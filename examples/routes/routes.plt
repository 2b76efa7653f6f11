:- begin_tests(routes).

test(there, Metres == 1250) :-
    route(station, harbour, Metres-_).

test(back_avoids_the_one_way_street, Route == 1300-['Quay Street', 'Mill Lane']) :-
    route(harbour, station, Route).

:- end_tests(routes).
