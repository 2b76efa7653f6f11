:- module(sicstus_arrays, [new_array/1, is_array/1, aref/3, arefa/3, arefl/3, aset/4, array_to_list/2]).

%! new_array(-Array) is det.
new_array(array(Elements)) :- empty_assoc(Elements).

%! is_array(@Term) is semidet.
is_array(Term) :- nonvar(Term), Term = array(Elements), is_assoc(Elements).

elements(Array, Elements) :- must_be(nonvar, Array), ( Array = array(Elements) -> true ; type_error(array, Array) ).

%! aref(+Index, +Array, ?Element) is semidet.
aref(Index, Array, Element) :- must_be(integer, Index), elements(Array, Elements), get_assoc(Index, Elements, Element).

%! arefa(+Index, +Array, ?Element) is semidet.
arefa(Index, Array, Element) :- ( aref(Index, Array, Found) -> Element = Found ; new_array(Element) ).

%! arefl(+Index, +Array, ?Element) is semidet.
arefl(Index, Array, Element) :- ( aref(Index, Array, Found) -> Element = Found ; Element = [] ).

%! aset(+Index, +Array, ?Element, -Changed) is det.
aset(Index, Array, Element, array(Changed)) :-
    must_be(integer, Index),
    elements(Array, Elements),
    put_assoc(Index, Elements, Element, Changed).

%! array_to_list(+Array, -Pairs) is det.
array_to_list(Array, Pairs) :- elements(Array, Elements), assoc_to_list(Elements, Pairs).
