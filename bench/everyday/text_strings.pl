% Formatting lines, and splitting them again.
line(I, Line) :- Price is I * 3, format(string(Line), "~d, item ~a, ~d", [I, widget, Price]).

price(Line, Price) :- split_string(Line, ",", " ", [_, Name, Text]), string_upper(Name, _), number_string(Price, Text).

benchmark(_) :-
    numlist(1, 2000, Numbers), maplist(line, Numbers, Lines), maplist(price, Lines, Prices), sum_list(Prices, 6003000),
    forall(member(L, Lines), (string_codes(L, Codes), string_codes(S, Codes), string_concat(S, "!", T), sub_string(T, 0, 1, _, _))).
