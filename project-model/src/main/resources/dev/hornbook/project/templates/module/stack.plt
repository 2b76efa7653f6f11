:- use_module(stack).

:- begin_tests(stack).

test(last_in_first_out, Top == b) :-
    empty_stack(Empty),
    push(a, Empty, One),
    push(b, One, Two),
    pop(Top, Two, _).

test(nothing_to_pop, fail) :-
    empty_stack(Empty),
    pop(_, Empty, _).

:- end_tests(stack).
