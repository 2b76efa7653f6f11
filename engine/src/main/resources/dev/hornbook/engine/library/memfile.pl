:- module(memory_file, [
    new_memory_file/1, atom_to_memory_file/2, free_memory_file/1, open_memory_file/3, open_memory_file/4,
    memory_file_to_string/2, memory_file_to_string/3, memory_file_to_atom/2, memory_file_to_atom/3,
    memory_file_to_codes/2, memory_file_to_codes/3, size_memory_file/2, size_memory_file/3, memory_file_substring/5,
    insert_memory_file/3, delete_memory_file/3, memory_file_line_position/4, utf8_position_memory_file/3
]).

%! new_memory_file(-File) is det.
new_memory_file(File) :- '$memory_file'(_, File).

%! atom_to_memory_file(+Text, -File) is det.
atom_to_memory_file(Text, File) :- must_be(nonvar, Text), '$memory_file'(Text, File).

%! free_memory_file(+File) is det.
free_memory_file(File) :- '$memory_file_free'(File).

%! open_memory_file(+File, +Mode, -Stream) is det.
open_memory_file(File, Mode, Stream) :- open_memory_file(File, Mode, Stream, []).

%! open_memory_file(+File, +Mode, -Stream, +Options) is det.
open_memory_file(File, Mode, Stream, Options) :-
    must_be(oneof([read, write, append, update, insert]), Mode),
    option(encoding(Encoding), Options, own),
    option(free_on_close(Free), Options, false),
    '$memory_file_open'(File, Mode, Encoding, Free, Stream).

%! memory_file_to_string(+File, -String) is det.
memory_file_to_string(File, String) :- memory_file_to_string(File, String, own).

%! memory_file_to_string(+File, -String, +Encoding) is det.
memory_file_to_string(File, String, Encoding) :- '$memory_file_text'(File, Encoding, String).

%! memory_file_to_atom(+File, -Atom) is det.
memory_file_to_atom(File, Atom) :- memory_file_to_atom(File, Atom, own).

%! memory_file_to_atom(+File, -Atom, +Encoding) is det.
memory_file_to_atom(File, Atom, Encoding) :- memory_file_to_string(File, Text, Encoding), atom_string(Atom, Text).

%! memory_file_to_codes(+File, -Codes) is det.
memory_file_to_codes(File, Codes) :- memory_file_to_codes(File, Codes, own).

%! memory_file_to_codes(+File, -Codes, +Encoding) is det.
memory_file_to_codes(File, Codes, Encoding) :- memory_file_to_string(File, Text, Encoding), string_codes(Text, Codes).

%! size_memory_file(+File, -Size) is det.
size_memory_file(File, Size) :- size_memory_file(File, Size, own).

%! size_memory_file(+File, -Size, +Encoding) is det.
size_memory_file(File, Size, Encoding) :- memory_file_to_string(File, Text, Encoding), string_length(Text, Size).

%! memory_file_substring(+File, ?Before, ?Length, ?After, -String) is nondet.
memory_file_substring(File, Before, Length, After, String) :-
    memory_file_to_string(File, Text),
    sub_string(Text, Before, Length, After, String).

%! insert_memory_file(+File, +Offset, +Data) is det.
insert_memory_file(File, Offset, Data) :-
    ( ( atomic(Data) ; is_of_type(text, Data) ) -> atomics_to_text(Data, Text) ; format(string(Text), "~q", [Data]) ),
    spliced(File, Offset, 0, Text).

atomics_to_text(Data, Text) :- ( number(Data) -> number_string(Data, Text) ; text_to_string(Data, Text) ).

%! delete_memory_file(+File, +Offset, +Length) is det.
delete_memory_file(File, Offset, Length) :- spliced(File, Offset, Length, "").

spliced(File, Offset, Length, New) :-
    must_be(nonneg, Offset), must_be(nonneg, Length),
    memory_file_to_string(File, Text),
    ( sub_string(Text, 0, Offset, Rest, Front) -> true ; domain_error(offset, Offset) ),
    After is max(0, Rest - Length),
    sub_string(Text, _, After, 0, Back),
    atomics_to_string([Front, New, Back], Whole),
    '$memory_file_replace'(File, Whole).

%! memory_file_line_position(+File, ?Line, ?Column, ?Offset) is semidet.
memory_file_line_position(File, Line, Column, Offset) :-
    memory_file_to_string(File, Text),
    split_string(Text, "\n", "", Lines),
    ( nonvar(Offset) -> true ; must_be(positive_integer, Line), must_be(nonneg, Column) ),
    place(Lines, 1, 0, Line, Column, Offset).

place([Text|Lines], Number, Start, Line, Column, Offset) :-
    string_length(Text, Length),
    (   ( var(Offset) -> Line =:= Number ; Offset =< Start + Length )
    ->  Line = Number, plus(Start, Column, Offset), Column =< Length
    ;   Next is Number + 1, After is Start + Length + 1, place(Lines, Next, After, Line, Column, Offset)
    ).

%! utf8_position_memory_file(+File, -Here, -Size) is det.
utf8_position_memory_file(File, Here, Size) :- '$memory_file_position'(File, Here, Size).
