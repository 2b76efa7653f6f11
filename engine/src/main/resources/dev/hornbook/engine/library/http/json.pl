:- module(json, [
    atom_json_term/3, atom_json_dict/3, json_read/2, json_read/3, json_read_dict/2, json_read_dict/3, is_json_term/1,
    is_json_term/2, json_write/2, json_write/3, json_write_dict/2, json_write_dict/3
]).

:- multifile json_write_hook/4, json_dict_pairs/2.

%! atom_json_term(?Text, ?Term, +Options) is det.
atom_json_term(Text, Term, Options) :- converted(Text, Term, json_read, json_write, Options).

%! atom_json_dict(?Text, ?Dict, +Options) is det.
atom_json_dict(Text, Dict, Options) :- converted(Text, Dict, json_read_dict, json_write_dict, Options).

converted(Text, Value, Read, _, Options) :-
    nonvar(Text),
    !,
    setup_call_cleanup(open_string(Text, In), call(Read, In, Value, Options), close(In)).
converted(Text, Value, _, Write, Options) :-
    option(as(Type), Options, atom),
    must_be(oneof([atom, string, codes, chars]), Type),
    Sink =.. [Type, Text],
    with_output_to(Sink, ( current_output(Out), call(Write, Out, Value, Options) )).

%! json_read(+Stream, -Term) is det.
json_read(In, Term) :- json_read(In, Term, []).

%! json_read(+Stream, -Term, +Options) is det.
json_read(In, Term, Options) :- read_as(term, atom, In, Term, Options).

%! json_read_dict(+Stream, -Dict) is det.
json_read_dict(In, Dict) :- json_read_dict(In, Dict, []).

%! json_read_dict(+Stream, -Dict, +Options) is det.
json_read_dict(In, Dict, Options) :- read_as(dict, string, In, Dict, Options).

read_as(Form, Usual, In, Value, Options) :-
    ( option(value_string_as(Type), Options) -> true ; option(string(Type), Options, Usual) ),
    must_be(oneof([atom, string]), Type),
    style(Form, Options, Style),
    (   '$json_read'(In, Type, Raw)
    ->  ( Style == style(term, @(null), @(true), @(false)) -> Found = Raw ; styled(Raw, Style, Found) ),
        Value = Found
    ;   option(end_of_file(End), Options), End \== error
    ->  Value = End
    ;   line_count(In, Line), line_position(In, Column), character_count(In, Count),
        throw(error(syntax_error(json(unexpected_end_of_file)), stream(In, Line, Column, Count)))
    ).

% A style says how objects and the three constants look in Prolog.
style(term, Options, style(term, Null, True, False)) :-
    option(null(Null), Options, @(null)), option(true(True), Options, @(true)), option(false(False), Options, @(false)).
style(dict, Options, style(dict(Key, Tag), Null, True, False)) :-
    option(tag(Key), Options, ''), option(default_tag(Tag), Options, _),
    option(null(Null), Options, null), option(true(True), Options, true), option(false(False), Options, false).

styled(@(Name), Style, Value) :- !, constant(Name, Style, Value).
styled([Raw|Raws], Style, [Value|Values]) :- !, styled(Raw, Style, Value), styled(Raws, Style, Values).
styled(json(Members), Style, Object) :-
    !, members(Members, Style, Styled), arg(1, Style, Form), object(Form, Styled, Object).
styled(Value, _, Value).

members([], _, []).
members([Key=Raw|Raws], Style, [Key=Value|Values]) :- styled(Raw, Style, Value), members(Raws, Style, Values).

object(term, Members, json(Members)).
object(dict(Key, Default), Members, Dict) :-
    (   Key \== '', selectchk(Key=Name, Members, Others), ( atom(Name) ; string(Name) )
    ->  atom_string(Tag, Name)
    ;   copy_term(Default, Tag), Others = Members
    ),
    dict_create(Dict, Tag, Others).

constant(null, style(_, Value, _, _), Value).
constant(true, style(_, _, Value, _), Value).
constant(false, style(_, _, _, Value), Value).

%! is_json_term(@Term) is semidet.
is_json_term(Term) :- is_json_term(Term, []).

%! is_json_term(@Term, +Options) is semidet.
is_json_term(Term, Options) :- style(term, Options, Style), is_json(Style, Term).

is_json(Style, Term) :-
    nonvar(Term),
    (   shape(Term, Style, Shape)
    ->  (   Shape = array(Values) -> maplist(is_json(Style), Values)
        ;   Shape = object(Pairs) -> pairs_values(Pairs, Values), maplist(is_json(Style), Values)
        ;   true
        )
    ).

%! json_write(+Stream, +Term) is det.
json_write(Out, Term) :- json_write(Out, Term, []).

%! json_write(+Stream, +Term, +Options) is det.
json_write(Out, Term, Options) :- write_as(term, Out, Term, Options).

%! json_write_dict(+Stream, +Dict) is det.
json_write_dict(Out, Dict) :- json_write_dict(Out, Dict, []).

%! json_write_dict(+Stream, +Dict, +Options) is det.
json_write_dict(Out, Dict, Options) :- write_as(dict, Out, Dict, Options).

write_as(Form, Out, Value, Options) :-
    style(Form, Options, Style),
    option(width(Width), Options, 72), option(step(Step), Options, 2), option(tab(Tab), Options, 8),
    option(indent(Indent), Options, 0),
    must_be(acyclic, Value),
    value(Value, Indent, writer(Out, Style, Width, Step, Tab, Options)).

% Fails for a term that JSON has no form for.
shape(Term, Style, Shape) :-
    (   number(Term) -> Shape = plain(Number), ( integer(Term) -> Number = Term ; Number is float(Term) )
    ;   is_list(Term) -> Shape = array(Term)
    ;   constant(Name, Style, Constant), Constant == Term -> Shape = plain(Name)
    ;   ( atom(Term) ; string(Term) ) -> Shape = text(Term)
    ;   Term = json(Members) -> is_list(Members), maplist(member_pair, Members, Pairs), Shape = object(Pairs)
    ;   Term = @(Name), atom(Name), constant(Name, Style, _) -> Shape = plain(Name)
    ;   Term = #(Any) -> Shape = text(Text), ( ( atom(Any) ; string(Any) ) -> Text = Any ; term_string(Any, Text) )
    ;   is_dict(Term, Tag),
        ( json_dict_pairs(Term, Pairs) -> true ; dict_pairs(Term, _, Pairs) ),
        (   arg(1, Style, dict(Key, _)), Key \== '', nonvar(Tag)
        ->  Shape = object([Key-Tag|Pairs])
        ;   Shape = object(Pairs)
        )
    ).

member_pair(Member, Key-Value) :-
    compound(Member),
    ( ( Member = (Key=Value) ; Member = Key-Value ) -> true ; Member =.. [Key, Value] ),
    atomic(Key).

value(Term, Indent, Writer) :-
    Writer = writer(Out, Style, _, _, _, Options),
    (   var(Term) -> instantiation_error(Term)
    ;   json_write_hook(Term, Out, Writer, Options) -> true
    ;   shape(Term, Style, Shape) -> shaped(Shape, Indent, Writer)
    ;   option(serialize_unknown(true), Options) -> value(#(Term), Indent, Writer)
    ;   type_error(json_term, Term)
    ).

shaped(plain(Word), _, Writer) :-
    ( float(Word), float_class(Word, Class), memberchk(Class, [nan, infinite]) -> type_error(json_term, Word) ; true ),
    arg(1, Writer, Out),
    write(Out, Word).
shaped(text(Text), _, Writer) :- arg(1, Writer, Out), '$json_write_string'(Out, Text).
shaped(array(Values), Indent, Writer) :- bracketed(array, Values, '[', ' ]', ']', Indent, Writer).
shaped(object(Pairs), Indent, Writer) :- bracketed(object, Pairs, '{', '}', '}', Indent, Writer).

% The members stand on one line if they would fit on a line of their own, and else each on its own.
bracketed(Kind, Members, Open, CloseInLine, Close, Indent, Writer) :-
    Writer = writer(Out, Style, Width, Step, _, _),
    line_position(Out, Column),
    ( ( Column =:= 0 ; Column =:= Indent ) -> true ; put_char(Out, ' ') ),
    write(Out, Open),
    Room is Width - Indent,
    (   Members == []
    ->  ( Width =\= 0, Room < 2 -> new_line(Indent, Writer) ; true ),
        write(Out, Close)
    ;   ( Width =:= 0 ; room_after_all(Members, Kind, Style, Room, _) )
    ->  separated(Members, Kind, in_line, Indent, Writer),
        write(Out, CloseInLine)
    ;   Deeper is Indent + Step,
        new_line(Deeper, Writer),
        separated(Members, Kind, below, Deeper, Writer),
        new_line(Indent, Writer),
        write(Out, Close)
    ).

separated([Member|Members], Kind, Layout, Indent, Writer) :-
    arg(1, Writer, Out),
    (   Kind == object
    ->  Member = Key-Value, '$json_write_string'(Out, Key), put_char(Out, :)
    ;   Value = Member
    ),
    value(Value, Indent, Writer),
    (   Members == []
    ->  true
    ;   ( Layout == in_line -> write(Out, ', ') ; put_char(Out, ','), new_line(Indent, Writer) ),
        separated(Members, Kind, Layout, Indent, Writer)
    ).

new_line(Indent, writer(Out, _, _, _, Tab, _)) :-
    Tabs is Indent // Tab,
    Spaces is Indent mod Tab,
    format(Out, "~n~*c~*c", [Tabs, 0'\t, Spaces, 0'\s]).

% Fails as soon as the room is used up.
room_after_all([], _, _, Room, Room).
room_after_all([Member|Members], Kind, Style, Room, Left) :-
    (   Kind == object
    ->  Member = Key-Value, atom_length(Key, Length), Rest is Room - Length - 6
    ;   Value = Member, Rest is Room - 2
    ),
    nonvar(Value),
    ( shape(Value, Style, Shape) -> room_after(Shape, Style, Rest, Less) ; Less = Rest ),
    Less >= 0,
    room_after_all(Members, Kind, Style, Less, Left).

room_after(plain(Word), _, Room, Left) :- atom_length(Word, Length), Left is Room - Length.
room_after(text(Text), _, Room, Left) :- string_length(Text, Length), Left is Room - Length - 2.
room_after(array(Values), Style, Room, Left) :- room_inside(Values, array, Style, Room, Left).
room_after(object(Pairs), Style, Room, Left) :- room_inside(Pairs, object, Style, Room, Left).

room_inside(Members, Kind, Style, Room, Left) :-
    Room > 0,
    ( Members == [] -> Left is Room - 2 ; room_after_all(Members, Kind, Style, Room, Left) ).
