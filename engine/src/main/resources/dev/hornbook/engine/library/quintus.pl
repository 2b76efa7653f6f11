:- module(quintus, [
    otherwise/0, mode/1, no_style_check/1, compile/1, simple/1, genarg/3, atom_char/2, prolog_flag/2,
    raise_exception/1, on_exception/3, date/1, skip_line/0, skip_line/1, pow/3, atan2/3, abs/2, sign/2, floor/2,
    ceiling/2, round/2, truncate/2, sqrt/2, log/2, log10/2, sin/2, cos/2, tan/2, asin/2, acos/2, atan/2, midstring/3,
    midstring/4, midstring/5, midstring/6, unix/1
]).

:- meta_predicate on_exception(?, 0, 0).
:- meta_predicate compile(:).

%! otherwise is det.
otherwise.

%! mode(+Declaration) is det.
mode(_).

%! no_style_check(+Check) is det.
no_style_check(Check) :-
    (   Check == all -> style_check(-singleton), style_check(-(discontiguous))
    ;   Check == single_var -> style_check(-singleton)
    ;   Check == (discontiguous) -> style_check(-Check)
    ;   must_be(oneof([multiple]), Check)
    ).

%! compile(:Files) is det.
compile(Files) :- consult(Files).

%! simple(@Term) is semidet.
simple(Term) :- \+ compound(Term).

%! genarg(?Index, +Term, ?Argument) is nondet.
genarg(Index, Term, Argument) :- functor(Term, _, Arity), between(1, Arity, Index), arg(Index, Term, Argument).

%! atom_char(?Char, ?Code) is semidet.
atom_char(Char, Code) :- char_code(Char, Code).

%! prolog_flag(?Flag, ?Value) is nondet.
prolog_flag(Flag, Value) :- current_prolog_flag(Flag, Value).

%! raise_exception(+Ball) is det.
raise_exception(Ball) :- throw(Ball).

%! on_exception(?Ball, :Goal, :Recovery) is nondet.
on_exception(Ball, Goal, Recovery) :- catch(Goal, Ball, Recovery).

%! date(-Date) is det.
date(date(Year, Month, Day)) :-
    get_time(Now),
    stamp_date_time(Now, date(Year, Month, Day, _, _, _, _, _, _), local).

%! skip_line is det.
skip_line :- skip(10).

%! skip_line(+Stream) is det.
skip_line(Stream) :- skip(Stream, 10).

%! pow(+Base, +Exponent, -Power) is det.
pow(Base, Exponent, Power) :- Power is Base ** Exponent.

%! atan2(+Y, +X, -Angle) is det.
atan2(Y, X, Angle) :- Angle is atan2(Y, X).

%! abs(+Number, -Result) is det.
abs(Number, Result) :- Result is abs(Number).

%! sign(+Number, -Result) is det.
sign(Number, Result) :- Result is sign(Number).

%! floor(+Number, -Result) is det.
floor(Number, Result) :- Result is floor(Number).

%! ceiling(+Number, -Result) is det.
ceiling(Number, Result) :- Result is ceiling(Number).

%! round(+Number, -Result) is det.
round(Number, Result) :- Result is round(Number).

%! truncate(+Number, -Result) is det.
truncate(Number, Result) :- Result is truncate(Number).

%! sqrt(+Number, -Result) is det.
sqrt(Number, Result) :- Result is sqrt(Number).

%! log(+Number, -Result) is det.
log(Number, Result) :- Result is log(Number).

%! log10(+Number, -Result) is det.
log10(Number, Result) :- Result is log10(Number).

%! sin(+Angle, -Result) is det.
sin(Angle, Result) :- Result is sin(Angle).

%! cos(+Angle, -Result) is det.
cos(Angle, Result) :- Result is cos(Angle).

%! tan(+Angle, -Result) is det.
tan(Angle, Result) :- Result is tan(Angle).

%! asin(+Number, -Angle) is det.
asin(Number, Angle) :- Angle is asin(Number).

%! acos(+Number, -Angle) is det.
acos(Number, Angle) :- Angle is acos(Number).

%! atan(+Number, -Angle) is det.
atan(Number, Angle) :- Angle is atan(Number).

%! midstring(?Whole, ?Middle, ?Outer) is nondet.
midstring(Whole, Middle, Outer) :- midstring(Whole, Middle, Outer, _, _, _).

%! midstring(?Whole, ?Middle, ?Outer, ?Before) is nondet.
midstring(Whole, Middle, Outer, Before) :- midstring(Whole, Middle, Outer, Before, _, _).

%! midstring(?Whole, ?Middle, ?Outer, ?Before, ?Length) is nondet.
midstring(Whole, Middle, Outer, Before, Length) :- midstring(Whole, Middle, Outer, Before, Length, _).

%! midstring(?Whole, ?Middle, ?Outer, ?Before, ?Length, ?After) is nondet.
midstring(Whole, Middle, Outer, Before, Length, After) :-
    (   var(Whole)
    ->  atom_concat(Front, Back, Outer), atomic_list_concat([Front, Middle, Back], Whole),
        maplist(atom_length, [Front, Middle, Back], [Before, Length, After])
    ;   sub_atom(Whole, Before, Length, After, Middle), sub_atom(Whole, 0, Before, _, Front),
        sub_atom(Whole, _, After, 0, Back),
        atom_concat(Front, Back, Outer)
    ).

%! unix(+Action) is det.
unix(Action) :-
    must_be(nonvar, Action),
    (   ( Action = system(Command) ; Action = shell(Command) ) -> shell(Command)
    ;   Action = cd(Folder) -> working_directory(_, Folder)
    ;   Action = access(File, 0) -> access_file(File, exist)
    ;   Action = args(Words) -> current_prolog_flag(argv, Words)
    ;   Action = argv(Values) -> current_prolog_flag(argv, Words), maplist(as_read, Words, Values)
    ;   domain_error(unix_action, Action)
    ).

as_read(Word, Value) :- ( atom_number(Word, Number) -> Value = Number ; Value = Word ).
