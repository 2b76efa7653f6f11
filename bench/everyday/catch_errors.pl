% Errors of built-ins, and clean-up handlers.
safe_divide(A, B, Q) :- catch(Q is A // B, error(evaluation_error(_), _), Q = none).

benchmark(_) :-
    forall(between(1, 5000, I), (B is I mod 5, safe_divide(I, B, _))),
    forall(between(1, 5000, I), setup_call_cleanup(true, I > 0, true)).
