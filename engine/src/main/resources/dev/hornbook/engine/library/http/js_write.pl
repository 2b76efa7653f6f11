:- module(javascript, [js_script//1, js_call//1, js_new//2, js_expression//1, js_arg_list//1, js_arg//1, javascript/4]).

:- use_module(library(http/html_write)).
:- use_module(library(http/json)).
:- use_module(library(dcg/basics)).

:- meta_predicate js_script(:, ?, ?).

%! js_script(:Content)// is det.
js_script(Content) --> html(script(type('text/javascript'), Content)).

%! js_call(+Call)// is det.
js_call(Call) --> { Call =.. [Name|Arguments] }, [Name], js_arg_list(Arguments), [';\n'].

%! js_new(+Variable, +Call)// is det.
js_new(Variable, Call) --> ['var ', Variable, ' = new '], js_call(Call).

%! js_arg_list(+Values)// is det.
js_arg_list(Values) --> ['('], separated(Values, js_expression), [')'].

%! js_arg(+Value)// is semidet.
js_arg(Value) --> { var(Value) }, !, [null].
js_arg(Values) --> { is_list(Values) }, !, ['['], separated(Values, js_expression), [']'].
js_arg(Value) --> { atomic(Value) }, !, ( { number(Value) } -> json(Value) ; text(Value) ).
js_arg(Value) --> { is_dict(Value) ; Value = json(_) }, !, json(Value).
js_arg(object(Members)) --> ['{'], separated(Members, property), ['}'].
js_arg({Joined}) --> { comma_list(Joined, Members) }, js_arg(object(Members)).
js_arg(@(Name)) --> js_arg(symbol(Name)).
js_arg(symbol(Name)) --> { must_be(atom, Name) }, ( { is_identifier(Name) } -> [Name] ; { domain_error(js(identifier), Name) } ).

%! js_expression(+Value)// is det.
js_expression(Value) --> ( js_arg(Value) -> [] ; { type_error(js(expression), Value) } ).

separated([], _) --> [].
separated([Item|Items], Rule) --> call(Rule, Item), ( { Items == [] } -> [] ; [', '], separated(Items, Rule) ).

property(Member) -->
    { ( Member = Key:Value ; Member = Key-Value ; Member = (Key=Value) ; Member =.. [Key, Value] )
    ->  true
    ;   type_error(js(member), Member)
    },
    ( { is_identifier(Key) } -> [Key] ; text(Key) ),
    [:],
    js_expression(Value).

text(Text) --> { atom_string(Text, String) }, json(String).

json(Value) -->
    { is_dict(Value) -> Writer = json_write_dict ; Writer = json_write },
    { with_output_to(string(Text), call(Writer, current_output, Value, [width(0)])) },
    [Text].

is_identifier(Name) :- atom_codes(Name, Codes), phrase(identifier(_), Codes).

%! javascript(+Quotation, +Arguments, +Names, -Content) is det.
javascript(Quotation, Arguments, Names, \Parts) :-
    include(is_among(Arguments), Names, Map),
    phrase_from_quasi_quotation(parts(Map, operator, Text, Text, Parts), Quotation).

is_among(Variables, _=Variable) :- contains_var(Variable, Variables).

% Text has the codes since the last of the variables, up to its open End. Last is the kind of the token before.
parts(Map, _, Text, [], [Before, \('library(javascript)':js_expression(Value))|Parts]) -->
    identifier(Codes),
    { atom_codes(Name, Codes), memberchk(Name=Value, Map) },
    !,
    { atom_codes(Before, Text) },
    parts(Map, operand, More, More, Parts).
parts(Map, Last, Text, End, Parts) -->
    token(Last, Kind, Codes),
    !,
    { append(Codes, NewEnd, End) },
    parts(Map, Kind, Text, NewEnd, Parts).
parts(_, _, Text, [], [Rest]) --> { atom_codes(Rest, Text) }.

% A slash divides after an operand, and anywhere else it starts a regular expression.
token(_, Kind, Codes) --> identifier(Codes), { memberchk(Codes, [`return`, `typeof`, `case`]) -> Kind = operator ; Kind = operand }.
token(Last, Last, [0'/, 0'/|Codes]) --> "//", string_without(`\n`, Codes).
token(Last, Last, Codes) --> "/*", string(Inside), "*/", { append([`/*`, Inside, `*/`], Codes) }.
token(Last, operand, [Quote|Codes]) -->
    [Quote],
    { memberchk(Quote, `"'\``) ; Quote == 0'/, Last == operator },
    up_to(Quote, Codes).
token(Last, Kind, [Code]) -->
    [Code],
    { code_type(Code, space) -> Kind = Last ; ( code_type(Code, digit) ; memberchk(Code, `)]`) ) -> Kind = operand ; Kind = operator }.

up_to(Quote, [Quote]) --> [Quote], !.
up_to(Quote, [0'\\, Code|Codes]) --> "\\", !, [Code], up_to(Quote, Codes).
up_to(Quote, [Code|Codes]) --> [Code], { Code \== 0'\n ; Quote == 0'` }, !, up_to(Quote, Codes).

identifier([Code|Codes]) --> [Code], { code_type(Code, csymf) ; Code == 0'$ }, !, identifier_rest(Codes).

identifier_rest([Code|Codes]) --> [Code], { code_type(Code, csym) ; Code == 0'$ }, !, identifier_rest(Codes).
identifier_rest([]) --> [].
