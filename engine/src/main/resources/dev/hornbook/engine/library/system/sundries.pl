:- module('$sundries', [
    call_cleanup/3, notrace/1, shift_for_copy/1, copy_predicate_clauses/2, current_blob/2, term_hash/4, float_parts/4,
    size_abstract_term/3, read_clause/3, read_pending_chars/3, fast_term_serialized/2, fast_write/2, fast_read/2,
    dwim_match/2, dwim_match/3, dwim_predicate/2, collation_key/2, on_signal/3, current_signal/3, compiling/0,
    prolog_stack_property/2, with_tty_raw/1, noprofile/1, random_property/1,
    wait_for_input/3, chdir/1, source_exports/2, gtrace/0, gdebug/0, gspy/1, set_prolog_gc_thread/1
]).

:- meta_predicate call_cleanup(0, ?, 0).
:- meta_predicate notrace(0).
:- meta_predicate copy_predicate_clauses(:, :).
:- meta_predicate dwim_predicate(:, -).
:- meta_predicate on_signal(+, :, :).
:- meta_predicate with_tty_raw(0).
:- meta_predicate gspy(:).

:- dynamic handler/2.

%! call_cleanup(:Goal, ?Catcher, :Cleanup) is nondet.
call_cleanup(Goal, Catcher, Cleanup) :- setup_call_catcher_cleanup(true, Goal, Catcher, Cleanup).

%! notrace(:Goal) is semidet.
notrace(Goal) :- ( tracing -> setup_call_cleanup(notrace, once(Goal), trace) ; once(Goal) ).

%! shift_for_copy(+Ball) is det.
shift_for_copy(Ball) :- shift(Ball).

%! copy_predicate_clauses(:Source, :Target) is det.
copy_predicate_clauses(Source, Target) :-
    pi_head(Source, From:Old),
    pi_head(Target, To:New),
    Old =.. [_|Arguments],
    ( New =.. [_|Arguments] -> true ; domain_error(compatible_predicate, Target) ),
    ( predicate_property(From:Old, defined) -> true ; existence_error(procedure, Source) ),
    dynamic(Target),
    forall(clause(From:Old, Body), ( From == To -> assertz(To:(New :- Body)) ; assertz(From:(To:New :- Body)) )).

%! current_blob(?Blob, ?Type) is nondet.
current_blob(Blob, Type) :-
    (   nonvar(Blob)
    ->  blob(Blob, Type)
    ;   Type = text,
        current_atom(Blob)
    ;   Type = stream,
        stream_property(Blob, mode(_))
    ).

%! term_hash(@Term, +Depth, +Range, -Hash) is det.
term_hash(Term, Depth, Range, Hash) :-
    must_be(positive_integer, Range),
    must_be(nonneg, Depth),
    trimmed(Depth, Term, Top),
    term_hash(Top, Whole),
    ( var(Whole) -> true ; Hash is Whole mod Range ).

trimmed(Depth, Term, Top) :-
    (   Depth =:= 0
    ->  Top = []
    ;   compound(Term)
    ->  Less is Depth - 1,
        mapargs(trimmed(Less), Term, Top)
    ;   Top = Term
    ).

%! float_parts(?Float, ?Mantissa, ?Base, ?Exponent) is det.
float_parts(Float, Mantissa, Base, Exponent) :-
    ( var(Base) -> Base = 2 ; must_be(positive_integer, Base) ),
    (   var(Float)
    ->  Float is Mantissa * float(Base) ** Exponent
    ;   must_be(float, Float),
        (   Float =:= 0
        ->  Exponent = 0
        ;   Guess is floor(log(abs(Float)) / log(Base)),
            Size is abs(rational(Float)) rdiv (1 rdiv 1 * Base) ^ max(Guess, 0) * Base ^ max(-Guess, 0),
            ( Size < 1 -> Exponent is Guess - 1 ; Size >= Base -> Exponent is Guess + 1 ; Exponent = Guess )
        ),
        Mantissa is float(rational(Float) rdiv Base ^ max(Exponent, 0) * Base ^ max(-Exponent, 0))
    ).

% The arguments are visited level by level, and those beyond the first Size compound terms become variables.
%! size_abstract_term(+Size, +Term, -Abstract) is det.
size_abstract_term(Size, Term, Abstract) :-
    must_be(nonneg, Size),
    Allowed is Size + 1,
    abstract([Term-Abstract|Tail], Tail, Allowed).

abstract(Queue, Tail, Left) :-
    (   Queue == Tail
    ->  true
    ;   Queue = [Term-Abstract|Rest],
        (   \+ compound(Term)
        ->  Abstract = Term, End = Tail, Fewer = Left
        ;   Left =:= 0
        ->  End = Tail, Fewer = 0
        ;   compound_name_arguments(Term, Name, Arguments),
            pairs_keys_values(Pairs, Arguments, New),
            compound_name_arguments(Abstract, Name, New),
            append(Pairs, End, Tail),
            Fewer is Left - 1
        ),
        abstract(Rest, End, Fewer)
    ).

%! read_clause(+Stream, -Term, +Options) is det.
read_clause(Stream, Term, Options) :-
    merge_options(Options, [syntax_errors(dec10)], All),
    read_term(Stream, Term, All).

%! read_pending_chars(+Stream, -Characters, ?Tail) is det.
read_pending_chars(Stream, Characters, Tail) :-
    read_pending_codes(Stream, Codes, End),
    ( End == [] -> Characters = [], Tail = [] ; End = [], format(chars(Characters, Tail), '~s', [Codes]) ).

%! fast_term_serialized(?Term, ?String) is det.
fast_term_serialized(Term, String) :-
    (   var(String)
    ->  copy_term(Term, Copy, Goals),
        (   acyclic_term(Copy)
        ->  Plain = Copy, All = Goals
        ;   term_factorized(Copy, Plain, Cycles), append(Cycles, Goals, All)
        ),
        (   sub_term(Blob, Plain-All), blob(Blob, Type), \+ memberchk(Type, [text, reserved_symbol])
        ->  permission_error(fast_serialize, blob, Blob)
        ;   format(string(String), '~k', [Plain-All])
        )
    ;   term_string(Read, String, [module(system), double_quotes(string)]),
        Read = Copy-Goals,
        maplist(call_in_user, Goals),
        Term = Copy
    ).

call_in_user(Goal) :- call(user:Goal).

% A term is the UTF-8 bytes of its text, and a zero byte.
%! fast_write(+Stream, +Term) is det.
fast_write(Stream, Term) :-
    fast_term_serialized(Term, String),
    string_bytes(String, Bytes, utf8),
    maplist(put_byte(Stream), Bytes),
    put_byte(Stream, 0).

%! fast_read(+Stream, -Term) is det.
fast_read(Stream, Term) :-
    (   peek_byte(Stream, -1)
    ->  Term = end_of_file
    ;   bytes_to_zero(Stream, Bytes),
        string_bytes(String, Bytes, utf8),
        fast_term_serialized(Term, String)
    ).

bytes_to_zero(Stream, Bytes) :-
    get_byte(Stream, Byte),
    ( Byte =< 0 -> Bytes = [] ; Bytes = [Byte|More], bytes_to_zero(Stream, More) ).

%! dwim_match(+Atom1, +Atom2) is semidet.
dwim_match(Left, Right) :- dwim_match(Left, Right, _).

%! dwim_match(+Atom1, +Atom2, -Difference) is semidet.
dwim_match(Left, Right, Difference) :-
    atom_chars(Left, Lefts),
    atom_chars(Right, Rights),
    once(difference(Lefts, Rights, Found)),
    Difference = Found.

difference(Same, Same, equal).
difference(Lefts, Rights, Difference) :-
    Lefts = [_, _, _|_],
    Rights = [_, _, _|_],
    append(Common, LeftEnd, Lefts),
    append(Common, RightEnd, Rights),
    slip(LeftEnd, RightEnd, Difference).
difference(Lefts, Rights, Difference) :-
    words(Lefts, LeftWords),
    words(Rights, RightWords),
    (   append(LeftWords, Letters),
        append(RightWords, Letters),
        Difference = different_delimiter
    ;   append(Before, [A, B|After], LeftWords),
        append(Before, [B, A|After], RightWords),
        Difference = transposed_word
    ).

slip([_|Rest], [_|Rest], mismatched_char).
slip([A, B|Rest], [B, A|Rest], transposed_char).
slip([_|Rest], Rest, inserted_char).
slip(Rest, [_|Rest], inserted_char).

words([], [[]]).
words([Character|Characters], Words) :-
    words(Characters, [Word|Later]),
    (   Character == '_' -> Words = [[], Word|Later]
    ;   char_type(Character, upper(Small)) -> Words = [[], [Small|Word]|Later]
    ;   Words = [[Character|Word]|Later]
    ).

%! dwim_predicate(:Term, -Meant) is nondet.
dwim_predicate(Module:Term, Meant) :-
    functor(Term, Name, _),
    current_predicate(Module:Other/Arity),
    dwim_match(Name, Other),
    functor(Meant, Other, Arity).

%! collation_key(+Atom, -Key) is det.
collation_key(Atom, Key) :- ( string(Atom) -> true ; must_be(atom, Atom) ), atom_string(Atom, Text), Key = Text.

%! on_signal(+Signal, -Old, :New) is det.
on_signal(Signal, _:Old, Module:New) :-
    must_be(atomic, Signal),
    ( handler(Signal, Known) -> Old = Known ; Old = default ),
    retractall(handler(Signal, _)),
    assertz(handler(Signal, New)),
    (   memberchk(New, [Old, default, debug])
    ->  true
    ;   format(string(Text), "Hornbook takes no signals of the operating system, so ~q is not called", [Module:New]),
        '$report'(warning, Text, none)
    ).

%! current_signal(?Name, ?Number, ?Handler) is nondet.
current_signal(Name, Number, Handler) :-
    member(Name-Number, [hup-1, int-2, quit-3, kill-9, usr1-10, usr2-12, pipe-13, alrm-14, term-15]),
    ( handler(Name, Known) -> Handler = Known ; Handler = default ).

%! compiling is failure.
compiling :- fail.

%! prolog_stack_property(?Stack, ?Property) is nondet.
prolog_stack_property(Stack, Property) :-
    member(Stack, [local, global, trail]),
    member(Property, [spare(0), min_free(256), low(16384), factor(3)]).

%! with_tty_raw(:Goal) is semidet.
with_tty_raw(Goal) :- once(Goal).

%! set_prolog_gc_thread(+Status) is det.
set_prolog_gc_thread(Status) :-
    must_be(oneof([true, false, stop]), Status),
    ( Status == stop -> true ; set_prolog_flag(gc_thread, Status) ).

%! noprofile(+Indicators) is det.
noprofile(Indicators) :- must_be(nonvar, Indicators).

%! random_property(?Property) is semidet.
random_property(state(State)) :- getrand(State).

%! wait_for_input(+Streams, -Ready, +Seconds) is det.
wait_for_input(Streams, Ready, Seconds) :-
    must_be(list, Streams),
    get_time(Now),
    ( Seconds == infinite -> Deadline is inf ; Deadline is Now + Seconds ),
    ready(Streams, Deadline, Ready).

ready(Streams, Deadline, Ready) :-
    include('$stream_ready', Streams, Found),
    get_time(Now),
    ( Found == [], Now < Deadline -> '$nap'(0.005), ready(Streams, Deadline, Ready) ; Ready = Found ).

%! chdir(+Folder) is det.
chdir(Folder) :- working_directory(_, Folder).

%! source_exports(+Source, ?Export) is nondet.
source_exports(Source, Export) :-
    exists_source(Source, Found),
    (   Found = library(Name)
    ->  '$library_exports'(Name, Exports)
    ;   setup_call_cleanup(open(Found, read, Stream), header(Stream, Exports), close(Stream))
    ),
    ( ground(Export) -> memberchk(Export, Exports) ; member(Export, Exports) ).

header(Stream, Exports) :-
    read(Stream, Term),
    ( Term = (:- encoding(_)) -> header(Stream, Exports) ; Term = (:- module(_, Exports)) ).

% In the window every trace is graphical.

%! gtrace is det.
gtrace :- trace.

%! gdebug is det.
gdebug :- debug.

%! gspy(:Predicates) is det.
gspy(Predicates) :- spy(Predicates).
