:- module(prolog_format, [format_spec/2, format_spec//1, format_types/2]).

%! format_spec(+Template, -Items) is semidet.
format_spec(Template, Items) :- text_to_string(Template, Text), string_codes(Text, Codes), once(phrase(format_spec(Items), Codes)).

%! format_spec(-Items)// is semidet.
format_spec([escape(Number, Modifier, Letter)|Items]) -->
    "~",
    !,
    numeric(Number),
    ( ":" -> { Modifier = colon } ; { Modifier = no_colon } ),
    [Code],
    { char_code(Letter, Code), takes(Letter, _) },
    format_spec(Items).
format_spec([text(Text)|Items]) --> [Code], !, plain(Codes), { string_codes(Text, [Code|Codes]) }, format_spec(Items).
format_spec([]) --> [].

plain([Code|Codes]) --> [Code], { Code \== 0'~ }, !, plain(Codes).
plain([]) --> [].

numeric(star) --> "*", !.
numeric(character(Code)) --> "`", !, [Code].
numeric(Number) --> figures(Codes), { Codes == [] -> Number = nothing ; number_codes(Value, Codes), Number = number(Value) }.

figures([Code|Codes]) --> [Code], { code_type(Code, digit) }, !, figures(Codes).
figures([]) --> [].

%! format_types(+Template, -Types) is semidet.
format_types(Template, Types) :- format_spec(Template, Items), foldl(types, Items, Types, []).

types(text(_), Types, Types).
types(escape(Number, _, Letter), Types, Rest) :-
    takes(Letter, Own),
    ( Number == star -> Types = [integer|Later] ; Types = Later ),
    append(Own, Rest, Later).

takes(Letter, Types) :-
    member(Letters-Types, [ '~nNt|+'-[], a-[atom], cdDIrR-[integer], efg-[float], ikpqw-[any], s-[text], (@)-[callable], 'W'-[any, list] ]),
    sub_atom(Letters, _, 1, _, Letter),
    !.
