:- module(stack, [empty_stack/1, push/3, pop/3]).

%! empty_stack(?Stack) is semidet.
empty_stack([]).

%! push(+Item, +Before, -After) is det.
push(Item, Stack, [Item|Stack]).

%! pop(-Item, +Before, -After) is semidet.
%  Fails if the stack is empty.
pop(Item, [Item|Stack], Stack).
