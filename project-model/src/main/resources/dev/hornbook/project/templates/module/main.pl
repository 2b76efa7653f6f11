:- use_module(stack).

main :-
    empty_stack(Empty),
    push(hello, Empty, Stack),
    pop(Top, Stack, _),
    writeln(Top).
