:- module('$edinburgh_io', [
    see/1, tell/1, append/1, seeing/1, telling/1, seen/0, told/0, get0/1, get0/2, get/1, get/2, put/1, put/2, skip/1,
    skip/2, ttyflush/0
]).

% The file that see/1 or tell/1 opened a stream for, and the stream that was current before.
:- dynamic opened/4.

%! see(+Source) is det.
see(Source) :- stream_for(Source, read, Stream), set_input(Stream).

%! tell(+Sink) is det.
tell(Sink) :- stream_for(Sink, write, Stream), set_output(Stream).

%! append(+File) is det.
append(File) :- stream_for(File, append, Stream), set_output(Stream).

stream_for(Name, Mode, Stream) :-
    ( Mode == read -> Way = input, current_input(Before) ; Way = output, current_output(Before) ),
    (   ( Name == user ; is_stream(Name) )
    ->  Stream = Name
    ;   nonvar(Name), opened(Name, Way, Stream, _), is_stream(Stream)
    ->  true
    ;   open(Name, Mode, Stream),
        asserta(opened(Name, Way, Stream, Before))
    ).

%! seeing(?Source) is semidet.
seeing(Source) :- current_input(Stream), known_as(Stream, user_input, Source).

%! telling(?Sink) is semidet.
telling(Sink) :- current_output(Stream), known_as(Stream, user_output, Sink).

known_as(Stream, Standard, Name) :-
    (   stream_property(Stream, alias(Standard))
    ->  Name = user
    ;   nonvar(Name), opened(Name, _, Stream, _)
    ->  true
    ;   Name = Stream
    ).

%! seen is det.
seen :-
    current_input(Stream),
    finish(Stream, user_input, Before),
    set_input(Before).

%! told is det.
told :-
    current_output(Stream),
    finish(Stream, user_output, Before),
    set_output(Before).

finish(Stream, Standard, Next) :-
    ( retract(opened(_, _, Stream, Before)), is_stream(Before) -> Next = Before ; Next = Standard ),
    close(Stream).

%! get0(?Code) is semidet.
get0(Code) :- get_code(Code).

%! get0(+Stream, ?Code) is semidet.
get0(Stream, Code) :- get_code(Stream, Code).

%! get(?Code) is semidet.
get(Code) :- current_input(Stream), visible(Stream, Code).

%! get(+Stream, ?Code) is semidet.
get(Stream, Code) :- visible(Stream, Code).

visible(Stream, Code) :-
    get_code(Stream, Next),
    ( Next >= 0, Next =< 32 -> visible(Stream, Code) ; Code = Next ).

%! put(+Char) is det.
put(Char) :- character(Char, Code), put_code(Code).

%! put(+Stream, +Char) is det.
put(Stream, Char) :- character(Char, Code), put_code(Stream, Code).

%! skip(+Char) is det.
skip(Char) :- current_input(Stream), character(Char, Code), skip_past(Stream, Code).

%! skip(+Stream, +Char) is det.
skip(Stream, Char) :- character(Char, Code), skip_past(Stream, Code).

skip_past(Stream, Code) :-
    get_code(Stream, Next),
    ( ( Next == Code ; Next == -1 ) -> true ; skip_past(Stream, Code) ).

character(Char, Code) :-
    ( ( atom(Char) ; string(Char) ) -> char_code(Char, Code) ; Code is Char ).

%! ttyflush is det.
ttyflush :- flush_output(user_output).
