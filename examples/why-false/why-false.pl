% A shop with a planted fault, for "Why false?" to find.
% Run ship(17): the answer is false. Then click "Why false?".

%! order(?Number, ?Item) is nondet.
order(16, gadget).
order(17, widgit).

%! stock(?Item, ?Count) is nondet.
stock(gadget, 2).
stock(widget, 4).
stock(sprocket, 0).

paid(16).
paid(17).

%! ship(+Order) is semidet.
ship(Order) :-
    paid(Order),
    order(Order, Item),
    stock(Item, Count),
    Count > 0,
    format("Order ~d is on its way.~n", [Order]).
