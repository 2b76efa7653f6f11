:- module(writef, [writef/1, writef/2, swritef/2, swritef/3]).

%! writef(+Template) is det.
writef(Template) :- writef(Template, []).

%! writef(+Template, +Arguments) is det.
writef(Template, Arguments) :-
    format(chars(Chars), '~s', [Template]),
    emit(Chars, Arguments).

%! swritef(-String, +Template) is det.
swritef(String, Template) :- swritef(String, Template, []).

%! swritef(-String, +Template, +Arguments) is det.
swritef(String, Template, Arguments) :- with_output_to(string(String), writef(Template, Arguments)).

emit([], _).
emit([Char|Chars], Arguments) :-
    (   Char == '%', directive(Chars, Rest, Arguments, Left)
    ->  emit(Rest, Left)
    ;   Char == (\), escape(Chars, Rest, Code)
    ->  put_code(Code), emit(Rest, Arguments)
    ;   put_char(Char), emit(Chars, Arguments)
    ).

directive([w|Rest], Rest, [Term|Left], Left) :- write(Term).
directive([d|Rest], Rest, [Term|Left], Left) :- print(Term).
directive([p|Rest], Rest, [Term|Left], Left) :- print(Term).
directive([s|Rest], Rest, [Text|Left], Left) :- format('~s', [Text]).
directive([n|Rest], Rest, [Code|Left], Left) :- put(Code).
directive([r|Rest], Rest, [Term, Times|Left], Left) :- forall(between(1, Times, _), write(Term)).
directive([f|Rest], Rest, Left, Left) :- flush_output.
directive(Chars, Rest, [Term|Left], Left) :-
    number(Chars, [Letter|Rest], Width),
    downcase_atom(Letter, Side),
    write_length(Term, Length, []),
    Room is max(0, Width - Length),
    ( Side == l -> Before = 0 ; Side == r -> Before = Room ; Side == c, Before is Room // 2 ),
    tab(Before), write(Term), tab(Room - Before).

escape([Char|Rest], Rest, Code) :- memberchk(Char-Code, [n-10, l-10, r-13, t-9, (\)-92, '%'-37]).
escape(Chars, Rest, Code) :- number(Chars, Rest, Code).

number([Char|Chars], Rest, Number) :- char_type(Char, digit(First)), digits(Chars, Rest, First, Number).

digits([Char|Chars], Rest, Sum, Number) :-
    char_type(Char, digit(Digit)),
    !,
    Next is Sum * 10 + Digit,
    digits(Chars, Rest, Next, Number).
digits(Rest, Rest, Number, Number).
