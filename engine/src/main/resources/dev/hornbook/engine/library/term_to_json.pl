:- module(term_to_json, [term_to_json/2, term_to_json/3, json_to_term/2]).

%! term_to_json(+Term, -Json) is det.
term_to_json(Term, Json) :- term_to_json(Term, [], Json).

%! term_to_json(+Term, +Bindings, -Json) is det.
term_to_json(Term, Bindings, Json) :-
    must_be(acyclic, Term),
    copy_term_nat(Term-Bindings, Copy-Names),
    maplist(name_variable, Names),
    numbervars(Copy, 0, _, [singletons(true)]),
    converted(Copy, Found),
    Json = Found.

name_variable(Name = Variable) :- ( var(Variable) -> Variable = '$VAR'(Name) ; true ).

converted('$VAR'(Name), Text) :- !, format(string(Text), '~p', ['$VAR'(Name)]).
% A reader that keeps numbers as floats would lose the last digits.
converted(Number, Digits) :- integer(Number), abs(Number) >= 1 << 31, !, atom_number(Digits, Number).
converted(Simple, Simple) :- ( atom(Simple) ; string(Simple) ; integer(Simple) ; float(Simple) ), !.
converted(@(Constant), Constant) :- memberchk(Constant, [true, false, null]), !.
converted(List, Array) :- is_list(List), !, maplist(converted, List, Array).
converted(Dict, Object) :-
    is_dict(Dict),
    !,
    dict_pairs(Dict, Tag, Pairs),
    ( Tag = '$VAR'(_) -> true ; Kept = Tag ),
    object(Kept, Pairs, Object).
converted(json(Fields), Object) :- is_list(Fields), !, maplist(field_pair, Fields, Pairs), object(json, Pairs, Object).
converted(Term, Object) :-
    Term =.. [Functor|Arguments],
    ( Term = [_|_] -> Name = '[|]' ; Name = Functor ),
    maplist(converted, Arguments, Values),
    dict_pairs(Object, json, [functor-Name, args-Values]).

field_pair(Field, Key-Value) :- ( Field = (Key = Value) -> true ; domain_error(json_key_value, Field) ).

object(Tag, Pairs, Object) :- with_values(converted, Pairs, New), dict_pairs(Object, Tag, New).

with_values(Change, Pairs, Changed) :-
    pairs_keys_values(Pairs, Keys, Values),
    maplist(Change, Values, New),
    pairs_keys_values(Changed, Keys, New).

%! json_to_term(+Json, -Term) is det.
json_to_term(Json, Term) :- restored(Json, Found), Term = Found.

restored(Json, Term) :-
    must_be(nonvar, Json),
    (   is_list(Json)
    ->  maplist(restored, Json, Term)
    ;   \+ is_dict(Json)
    ->  Term = Json
    ;   dict_pairs(Json, _, [args-Values, functor-Text]), is_list(Values), ( atom(Text) ; string(Text) )
    ->  atom_string(Name, Text),
        maplist(restored, Values, Arguments),
        ( Name == '[|]', Arguments = [First, Rest] -> Term = [First|Rest] ; Term =.. [Name|Arguments] )
    ;   dict_pairs(Json, Tag, Pairs),
        with_values(restored, Pairs, New),
        dict_pairs(Term, Tag, New)
    ).
