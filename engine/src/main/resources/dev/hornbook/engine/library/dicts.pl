:- module(dicts, [
    dicts_same_tag/2, dict_size/2, dict_keys/2, dicts_same_keys/2, dicts_to_same_keys/3, dict_fill/4, dict_no_fill/3,
    dicts_join/3, dicts_join/4, dicts_slice/3, dicts_to_compounds/4, mapdict/2, mapdict/3
]).

:- meta_predicate dicts_to_same_keys(+, 3, -).
:- meta_predicate dicts_to_compounds(?, +, 3, ?).
:- meta_predicate mapdict(2, +).
:- meta_predicate mapdict(3, +, -).

%! dicts_same_tag(+Dicts, ?Tag) is semidet.
dicts_same_tag(Dicts, Tag) :- maplist(has_tag(Tag), Dicts).

has_tag(Tag, Dict) :- is_dict(Dict, Tag).

%! dict_size(+Dict, -Count) is det.
dict_size(Dict, Count) :- must_be(dict, Dict), compound_name_arity(Dict, _, Arity), Count is Arity // 2.

%! dict_keys(+Dict, -Keys) is det.
dict_keys(Dict, Keys) :- must_be(dict, Dict), dict_pairs(Dict, _, Pairs), pairs_keys(Pairs, Keys).

%! dicts_same_keys(+Dicts, ?Keys) is semidet.
dicts_same_keys(Dicts, Keys) :- maplist(has_keys(Keys), Dicts).

has_keys(Keys, Dict) :- dict_keys(Dict, Keys).

%! dicts_to_same_keys(+Dicts, :OnEmpty, -Filled) is det.
dicts_to_same_keys(Dicts, OnEmpty, Filled) :- all_keys(Dicts, Keys), maplist(filled(Keys, OnEmpty), Dicts, Filled).

all_keys(Dicts, Keys) :- maplist(dict_keys, Dicts, Each), ord_union(Each, Keys).

filled(Keys, OnEmpty, Dict, Filled) :- convlist(cell(OnEmpty, Dict), Keys, Pairs), put_dict(Pairs, Dict, Filled).

cell(OnEmpty, Dict, Key, Key-Value) :- ( get_dict(Key, Dict, Own) -> Value = Own ; call(OnEmpty, Key, Dict, Value) ).

%! dict_fill(+Filling, +Key, +Dict, -Value) is det.
dict_fill(Filling, _, _, Value) :- copy_term(Filling, Value).

%! dict_no_fill(+Key, +Dict, -Value) is failure.
dict_no_fill(_, _, _) :- fail.

%! dicts_join(+Key, +Dicts, -Joined) is semidet.
dicts_join(Key, Dicts, Joined) :- sort(Key, @=<, Dicts, Sorted), joined(Sorted, Key, Joined).

joined([], _, []).
joined([Dict|Dicts], Key, Joined) :-
    (   Dicts = [Next|Later],
        get_dict(Key, Dict, Value),
        get_dict(Key, Next, Other),
        Value == Other
    ->  Dict >:< Next,
        put_dict(Next, Dict, Both),
        joined([Both|Later], Key, Joined)
    ;   Joined = [Dict|Rest],
        joined(Dicts, Key, Rest)
    ).

%! dicts_join(+Key, +Dicts1, +Dicts2, -Joined) is semidet.
dicts_join(Key, Dicts1, Dicts2, Joined) :- append(Dicts1, Dicts2, Dicts), dicts_join(Key, Dicts, Joined).

%! dicts_slice(+Keys, +Dicts, -Slices) is det.
dicts_slice(Keys, Dicts, Slices) :- sort(Keys, Distinct), maplist(slice(Distinct), Dicts, Slices).

slice(Keys, Dict, Slice) :-
    is_dict(Dict, Tag),
    convlist(cell(dict_no_fill, Dict), Keys, Pairs),
    dict_pairs(Slice, Tag, Pairs).

%! dicts_to_compounds(?Dicts, ?Keys, :OnEmpty, ?Compounds) is semidet.
dicts_to_compounds(Dicts, Keys, OnEmpty, Compounds) :-
    ( var(Keys) -> all_keys(Dicts, Keys) ; true ),
    maplist(row(Keys, OnEmpty), Dicts, Compounds).

row(Keys, OnEmpty, Dict, Row) :-
    (   is_dict(Dict, Tag)
    ->  maplist(cell(OnEmpty, Dict), Keys, Pairs),
        pairs_values(Pairs, Values),
        ( var(Tag) -> Name = row ; Name = Tag ),
        compound_name_arguments(Row, Name, Values)
    ;   compound_name_arguments(Row, Tag, Values),
        pairs_keys_values(Pairs, Keys, Values),
        dict_pairs(Dict, Tag, Pairs)
    ).

%! mapdict(:Goal, +Dict) is nondet.
mapdict(Goal, Dict) :- dict_pairs(Dict, _, Pairs), pairs_keys_values(Pairs, Keys, Values), maplist(Goal, Keys, Values).

%! mapdict(:Goal, +Dict, -Mapped) is nondet.
mapdict(Goal, Dict, Mapped) :-
    dict_pairs(Dict, Tag, Pairs),
    pairs_keys_values(Pairs, Keys, Values),
    pairs_keys_values(NewPairs, Keys, NewValues),
    dict_pairs(Mapped, Tag, NewPairs),
    maplist(Goal, Keys, Values, NewValues).
