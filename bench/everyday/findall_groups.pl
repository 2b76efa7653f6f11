% Grouping a small relation with bagof, setof and aggregate_all.
sale(Shop, Item, Price) :- between(1, 2000, I), Shop is I mod 37, Item is I mod 101, Price is I * 13 mod 97.

benchmark(_) :-
    findall(Shop-Total, (bagof(P, Item^sale(Shop, Item, P), Prices), sum_list(Prices, Total)), Totals), length(Totals, 37),
    setof(Item, Shop^P^sale(Shop, Item, P), Items), length(Items, 101),
    aggregate_all(max(P), sale(_, _, P), 96).
