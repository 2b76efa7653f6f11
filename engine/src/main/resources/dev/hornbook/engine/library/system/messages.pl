:- module('$messages', [
    print_message/2, message_to_codes/3, message_to_string/2, print_message_lines/3
]).

%! print_message(+Kind, +Message) is det.
print_message(Kind, Message) :-
    must_be(nonvar, Kind),
    message_lines(Message, Lines),
    (   current_predicate(user:message_hook/3),
        \+ \+ user:message_hook(Message, Kind, Lines)
    ->  true
    ;   show(Kind, Lines)
    ).

show(silent, _) :- !.
show(Kind, Lines) :-
    ( Kind == error ; Kind == warning ),
    !,
    lines_text(Lines, Text),
    '$report'(Kind, Text, none).
show(Kind, Lines) :-
    flush_output(user_output),
    print_message_lines(user_error, kind(Kind), Lines).

%! message_to_codes(+Kind, +Message, -Codes) is det.
message_to_codes(_, Message, Codes) :- message_to_string(Message, Text), string_codes(Text, Codes).

%! message_to_string(+Message, -Text) is det.
message_to_string(Message, Text) :- message_lines(Message, Lines), lines_text(Lines, Text).

lines_text(Lines, Text) :- with_output_to(string(Text), elements(Lines, current_output, '')).

message_lines(Message, Lines) :-
    (   var(Message)
    ->  Lines = ['Unknown message: ~p'-[Message]]
    ;   defined_lines(Message, Defined)
    ->  Lines = Defined
    ;   Message = format(Template, Arguments)
    ->  Lines = [Template-Arguments]
    ;   Message = error(_, _)
    ->  '$describe_error'(Message, Text),
        Lines = ['~w'-[Text]]
    ;   Lines = ['Unknown message: ~p'-[Message]]
    ).

defined_lines(Message, Lines) :-
    current_predicate(prolog:message/3),
    prolog:message(Message, Lines, []).
defined_lines(error(Formal, _), Lines) :-
    current_predicate(prolog:error_message/3),
    prolog:error_message(Formal, Lines, []).

%! print_message_lines(+Stream, +Prefix, +Lines) is det.
print_message_lines(Stream, Prefix, Lines) :-
    must_be(list, Lines),
    ( Prefix = kind(Kind) -> prefix(Kind, Start) ; Start = Prefix ),
    ( Lines = [at_same_line|_] -> true ; element(Start, Stream, '') ),
    elements(Lines, Stream, Start),
    ( last(Lines, flush) -> true ; nl(Stream) ).

prefix(error, 'ERROR: ') :- !.
prefix(warning, 'Warning: ') :- !.
prefix(informational, '% ') :- !.
prefix(information, '% ') :- !.
prefix(debug(_), '% ') :- !.
prefix(_, '').

elements([], _, _).
elements([Element|Elements], Target, Prefix) :-
    ( Target == current_output -> current_output(Stream) ; Stream = Target ),
    element(Element, Stream, Prefix),
    elements(Elements, Stream, Prefix).

element(nl, Stream, Prefix) :- !, nl(Stream), element(Prefix, Stream, '').
element(flush, Stream, _) :- !, flush_output(Stream).
element(at_same_line, _, _) :- !.
element(full_stop, Stream, _) :- !, write(Stream, '.').
element(url(Place), Stream, _) :- !, write(Stream, Place).
element(ansi(_, Template, Arguments), Stream, _) :- !, format(Stream, Template, Arguments).
element(Template-Arguments, Stream, _) :- !, format(Stream, Template, Arguments).
element(Template, Stream, _) :- format(Stream, Template, []).
