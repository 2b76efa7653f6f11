:- module(strings, [string_lines/2, dedent_lines/3, indent_lines/3, indent_lines/4, interpolate_string/4, string/4]).

:- meta_predicate indent_lines(1, +, +, -).
:- meta_predicate interpolate_string(:, -, +, +).

%! string_lines(?String, ?Lines) is det.
string_lines(String, Lines) :-
    (   var(String)
    ->  must_be(list, Lines),
        append(Lines, [''], Ended),
        atomics_to_string(Ended, '\n', String)
    ;   split_string(String, "\n", "", Parts),
        (   Parts == Lines -> true
        ;   append(Whole, [Last], Parts), string_length(Last, 0) -> Lines = Whole
        ;   Lines = Parts
        )
    ).

%! dedent_lines(+Text, -Dedented, +Options) is det.
dedent_lines(Text, Dedented, Options) :-
    option(tab(Width), Options, 0),
    option(chars(Margin), Options, ' \t'),
    string_chars(Margin, Blanks),
    split_string(Text, "\n", "", Lines),
    maplist(margin(Blanks, Width), Lines, Parts),
    convlist(margin_of_text, Parts, Margins),
    ( Margins = [First|Others] -> foldl(common_prefix, Others, First, Common) ; Common = [] ),
    maplist(without(Common), Parts, Shorter),
    atomics_to_string(Shorter, '\n', Dedented).

margin(Blanks, Width, Line, Margin-Rest) :-
    string_chars(Line, Characters),
    leading(Characters, Blanks, Width, 0, Margin, Rest).

leading([Character|Characters], Blanks, Width, Column, Margin, Rest) :-
    memberchk(Character, Blanks),
    !,
    (   Character == '\t', Width > 0
    ->  Count is Width - Column mod Width, length(Filler, Count), maplist(=(' '), Filler)
    ;   Count = 1, Filler = [Character]
    ),
    append(Filler, More, Margin),
    Next is Column + Count,
    leading(Characters, Blanks, Width, Next, More, Rest).
leading(Rest, _, _, _, [], Rest).

margin_of_text(Margin-Rest, Margin) :- \+ is_empty(Rest).

is_empty([]).
is_empty(['\r']).

common_prefix([Same|Left], [Same|Right], [Same|Common]) :- !, common_prefix(Left, Right, Common).
common_prefix(_, _, []).

without(Common, Margin-Rest, Line) :-
    ( is_empty(Rest) -> Kept = Rest ; append(Common, Extra, Margin), append(Extra, Rest, Kept) ),
    string_chars(Line, Kept).

%! indent_lines(+Prefix, +Text, -Indented) is det.
indent_lines(Prefix, Text, Indented) :- indent_lines(has_text, Prefix, Text, Indented).

has_text(Line) :- split_string(Line, "", " \t\r", [Stripped]), \+ string_length(Stripped, 0).

%! indent_lines(:Filter, +Prefix, +Text, -Indented) is det.
indent_lines(Filter, Prefix, Text, Indented) :-
    split_string(Text, "\n", "", Lines),
    prefixed(Lines, Filter, Prefix, Longer),
    atomics_to_string(Longer, '\n', Indented).

prefixed([], _, _, []).
prefixed([Line|Lines], Filter, Prefix, [New|Longer]) :-
    (   \+ ( Lines == [], string_length(Line, 0) ), call(Filter, Line)
    ->  string_concat(Prefix, Line, New)
    ;   New = Line
    ),
    prefixed(Lines, Filter, Prefix, Longer).

%! string(+Content, +Arguments, +Names, -Result) is det.
string(Content, Arguments, Names, Result) :-
    with_quasi_quotation_input(Content, Stream, read_string(Stream, _, Written)),
    (   string_concat("\n", Indented, Written)
    ->  dedent_lines(Indented, Text, [chars(" \t|"), tab(8)])
    ;   Text = Written
    ),
    (   Arguments == []
    ->  Result = Text
    ;   include(is_among(Arguments), Names, Map),
        % A function on a dict, so that the text is made when the goal runs.
        compound_name_arguments(Result, '$dot', [strings{}, filled(Text, Map)])
    ).

is_among(Variables, _=Variable) :- member(Other, Variables), Other == Variable, !.

filled(Template, Map, _, String) :- interpolate_string(Template, String, Map, []).

%! interpolate_string(:Template, -String, +Map, +Options) is det.
interpolate_string(Module:Template, String, Map, Options) :-
    string_codes(Template, Codes),
    option(goals(Goals), Options, false),
    with_output_to(string(String), phrase(interpolated(Module, Map, Goals), Codes)).

interpolated(Module, Map, Goals) -->
    (   "{", pattern(Goals, Pattern)
    ->  { insert(Pattern, Module, Map) },
        interpolated(Module, Map, Goals)
    ;   [Code]
    ->  { put_code(Code) },
        interpolated(Module, Map, Goals)
    ;   []
    ).

pattern(true, goal(Codes)) --> "@", until_brace(Codes).
pattern(_, value(Name, Default)) -->
    [First],
    { code_type(First, prolog_var_start) },
    name_rest(Rest),
    { atom_codes(Name, [First|Rest]) },
    ( "}" -> { Default = none } ; ",", until_brace(Codes), { Default = text(Codes) } ).

name_rest([Code|Codes]) --> [Code], { code_type(Code, csym) }, !, name_rest(Codes).
name_rest([]) --> [].

until_brace([]) --> "}", !.
until_brace([Code|Codes]) --> [Code], until_brace(Codes).

insert(goal(Codes), Module, Map) :-
    term_string(Goal, Codes, [variable_names(Names)]),
    maplist(bind_from(Map), Names),
    ignore(Module:Goal).
insert(value(Name, Default), _, Map) :-
    (   memberchk(Name=Value, Map)
    ->  write(Value)
    ;   Default = text(Codes)
    ->  format('~s', [Codes])
    ;   existence_error(template_var, Name)
    ).

bind_from(Map, Binding) :- ignore(memberchk(Binding, Map)).
