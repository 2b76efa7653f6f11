:- module('$messages', [
    print_message/2, message_to_codes/3, message_to_string/2, print_message_lines/3, translate_message//1,
    '$intercepted'/3, '$undefined'/2, '$exception_hook'/1
]).

%! print_message(+Kind, +Message) is det.
print_message(Kind, Message) :-
    must_be(nonvar, Kind),
    message_lines(Message, Lines),
    ( taken(Message, Kind, Lines) -> true ; show(Kind, Lines) ).

taken(Message, Kind, Lines) :-
    member(Hook, [thread_message_hook, message_hook]),
    '$has_hook'(user, Hook, 3),
    \+ \+ call(user:Hook, Message, Kind, Lines).

% The system calls this with a message of its own, which it prints itself if this fails.
'$intercepted'(Message, Kind, Text) :-
    \+ nb_current('$intercepting', true),
    b_setval('$intercepting', true),
    (   catch(defined_lines(Message, Lines), _, fail)
    ->  ( taken(Message, Kind, Lines) -> true ; show(Kind, Lines) )
    ;   taken(Message, Kind, ['~w'-[Text]])
    ),
    b_setval('$intercepting', false).

% The system calls this for an unknown procedure while the hook exception/3 has clauses, or a folder has an index.
'$undefined'(Module:Goal, Ball) :-
    Ball = error(existence_error(_, Indicator), _),
    (   '$has_hook'(user, exception, 3), user:exception(undefined_predicate, Indicator, Action) -> true
    ;   '$load_indexed'(Module:Goal) -> Action = retry
    ;   current_prolog_flag(Module:unknown, Action)
    ),
    (   Action == retry -> call(Module:Goal)
    ;   Action == warning -> print_message(warning, Ball), fail
    ;   Action \== fail, throw(Ball)
    ).

% The system calls this with each new ball while the hook has clauses, and raises what this throws.
'$exception_hook'(Ball) :-
    prolog_current_frame(Frame),
    ( user:prolog_exception_hook(Ball, Other, Frame, none), nonvar(Other) -> throw(Other) ; throw(Ball) ).

%! translate_message(+Message)// is det.
translate_message(Message, Lines, Rest) :- message_lines(Message, Own), append(Own, Rest, Lines).

show(silent, _) :- !.
show(Kind, Lines) :-
    ( Kind == error ; Kind == warning ),
    !,
    lines_text(Lines, Text),
    '$report'(Kind, Text, none).
show(Kind, Lines) :-
    flush_output(user_output),
    property(Kind, stream(Stream), user_error),
    print_message_lines(Stream, kind(Kind), Lines).

property(Kind, Property, Default) :-
    ( '$has_hook'(user, message_property, 2), user:message_property(Kind, Property) -> true ; arg(1, Property, Default) ).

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
    ;   usual_lines(Message, Usual)
    ->  Lines = Usual
    ;   Message = error(_, _)
    ->  '$describe_error'(Message, Text),
        Lines = ['~w'-[Text]]
    ;   Lines = ['Unknown message: ~p'-[Message]]
    ).

defined_lines(Message, Lines) :-
    current_predicate(prolog:message/3),
    prolog:message(Message, Lines, []).
defined_lines(Message, Lines) :-
    '$has_hook'(user, message, 3),
    predicate_property(user:message(_, _, _), multifile),
    user:message(Message, Lines, []).
defined_lines(error(Formal, Context), Lines) :-
    current_predicate(prolog:error_message/3),
    nonvar(Formal),
    prolog:error_message(Formal, Own, []),
    once(phrase(( location(Context), Own, remark(Context) ), Lines)).
defined_lines(error(Formal, Context), Lines) :-
    nonvar(Context),
    \+ \+ ( hooked(message_location, Context, _, _) ; hooked(message_context, Context, _, _) ),
    '$describe_error'(error(Formal, _), Text),
    once(phrase(( location(Context), ['~w'-[Text]], remark(Context) ), Lines)).

location(Context) --> { var(Context) }.
location(Context) --> hooked(message_location, Context).
location(context(Culprit, _)) --> { nonvar(Culprit) }, ['~q: '-[Culprit]].
location(file(File, Line, _, _)) --> ['~w:~w: '-[File, Line]].
location(_) --> [].

remark(Context) --> { var(Context) }.
remark(Context) --> hooked(message_context, Context).
remark(context(_, Remark)) --> { atomic(Remark), Remark \== '' }, [' (~w)'-[Remark]].
remark(_) --> [].

hooked(Name, Context, Lines, Rest) :- '$has_hook'(prolog, Name, 3), call(prolog:Name, Context, Lines, Rest).

% Messages of SWI-Prolog that programs raise themselves.
usual_lines(goal_failed(Goal, Kind), ['the goal ~p (~w) failed'-[Goal, Kind]]).
usual_lines(error(Formal, _), [Template-Arguments]) :- nonvar(Formal), Formal = format(Template, Arguments).
usual_lines('$aborted', [stopped-[]]).
usual_lines(time_limit_exceeded, ['Time limit exceeded'-[]]).
usual_lines(unhandled_exception(Ball), ['~w'-[Text]]) :- '$describe_error'(Ball, Text).

%! print_message_lines(+Stream, +Prefix, +Lines) is det.
print_message_lines(Stream, Prefix, Lines) :-
    must_be(list, Lines),
    (   Prefix = kind(Kind)
    ->  prefix(Kind, Usual), atom_concat('~N', Usual, OnNewLine), property(Kind, prefix(Start), OnNewLine)
    ;   Start = Prefix
    ),
    ( Lines = [at_same_line|_] -> true ; element(Start, Stream, '') ),
    ( append(Shown, [End], Lines), End == nl -> true ; Shown = Lines ),
    elements(Shown, Stream, Start),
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
element(url(_, Label), Stream, _) :- !, ( Label = Template-Arguments -> filled(Stream, Template, Arguments) ; write(Stream, Label) ).
element(eol, _, _) :- !.
element(begin(_, _), _, _) :- !.
element(end(_), _, _) :- !.
element(ansi(_, Template, Arguments), Stream, _) :- !, filled(Stream, Template, Arguments).
element(ansi(_, Template, Arguments, _), Stream, _) :- !, filled(Stream, Template, Arguments).
element(Template-Arguments, Stream, _) :- !, filled(Stream, Template, Arguments).
element(Template, Stream, _) :- filled(Stream, Template, []).

% A message that is put together wrongly says so, and does not end the program that prints it.
filled(Stream, Template, Arguments) :-
    catch(format(Stream, Template, Arguments), error(Formal, _), misfilled(Stream, Template, Arguments, Formal)).

misfilled(Stream, Template, Arguments, Formal) :-
    '$describe_error'(error(Formal, _), Text),
    format(Stream, '[cannot print ~q with ~q: ~w]', [Template, Arguments, Text]).
