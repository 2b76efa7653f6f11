:- begin_tests(why_false).

test(an_order_in_stock_ships, Said == "Order 16 is on its way.\n") :-
    with_output_to(string(Said), ship(16)).

% When you have mended the fault, take away the option fail.
test(the_planted_fault, fail) :-
    ship(17).

:- end_tests(why_false).
