:- module(ifprolog, [
    atom_part/4, atom_prefix/3, atom_suffix/3, atom_split/3, getchar/3, index/3, lower_upper/2, digit/1, letter/1, match/2,
    write_atom/2, writeq_atom/2, write_formatted/2, write_formatted/3, write_formatted_atom/3, for/3, list_length/2,
    set_global/2, get_global/2, current_global/1, unset_global/1, (block)/3, exit_block/1,
    op(900, fy, not)
]).

:- use_module(library(dialect/printf)).

:- meta_predicate set_global(:, +).
:- meta_predicate get_global(:, ?).
:- meta_predicate current_global(:).
:- meta_predicate unset_global(:).
:- meta_predicate block(0, ?, 0).

:- dynamic global/2.

%! atom_part(+Atom, +Position, +Length, ?Part) is semidet.
atom_part(Atom, Position, Length, Part) :-
    atom_length(Atom, Whole),
    (   Position >= 1, Position =< Whole
    ->  Before is Position - 1,
        Taken is max(0, min(Length, Whole - Before)),
        sub_atom(Atom, Before, Taken, _, Part)
    ;   Part = ''
    ).

%! atom_prefix(+Atom, +Length, ?Prefix) is semidet.
atom_prefix(Atom, Length, Prefix) :- atom_part(Atom, 1, Length, Prefix).

%! atom_suffix(+Atom, +Length, ?Suffix) is semidet.
atom_suffix(Atom, Length, Suffix) :-
    atom_length(Atom, Whole),
    Position is max(1, Whole - Length + 1),
    atom_part(Atom, Position, Length, Suffix).

%! atom_split(+Atom, +Separator, ?Parts) is semidet.
atom_split(Atom, Separator, Parts) :- atomic_list_concat(Found, Separator, Atom), Parts = Found.

%! getchar(+Atom, +Position, ?Character) is semidet.
getchar(Atom, Position, Character) :- Position >= 1, Before is Position - 1, sub_atom(Atom, Before, 1, _, Character).

%! index(+Atom, +Part, ?Position) is semidet.
index(Atom, Part, Position) :- once(sub_atom(Atom, Before, _, _, Part)), Position is Before + 1.

%! lower_upper(?Lower, ?Upper) is semidet.
lower_upper(Lower, Upper) :- ( var(Lower) -> downcase_atom(Upper, Lower) ; upcase_atom(Lower, Upper) ).

%! digit(+Character) is semidet.
digit(Character) :- char_type(Character, digit(_)).

%! letter(+Character) is semidet.
letter(Character) :- char_type(Character, alnum), \+ digit(Character).

%! match(+Pattern, +Atom) is semidet.
match(Pattern, Atom) :- wildcard_match(Pattern, Atom).

%! write_atom(@Term, -Atom) is det.
write_atom(Term, Atom) :- format(atom(Atom), '~w', [Term]).

%! writeq_atom(@Term, -Atom) is det.
writeq_atom(Term, Atom) :- format(atom(Atom), '~q', [Term]).

%! write_formatted(+Format, +Arguments) is det.
write_formatted(Format, Arguments) :- current_output(Stream), write_formatted(Stream, Format, Arguments).

%! write_formatted(+Stream, +Format, +Arguments) is det.
write_formatted(Stream, Format, Arguments) :- must_be(list, Arguments), '$printf'(Stream, Format, Arguments).

%! write_formatted_atom(-Atom, +Format, +Arguments) is det.
write_formatted_atom(Atom, Format, Arguments) :- with_output_to(atom(Atom), write_formatted(Format, Arguments)).

%! for(+First, ?Counter, +Last) is nondet.
for(First, Counter, Last) :-
    (   First =< Last -> between(First, Last, Counter)
    ;   between(Last, First, Up), Counter is First + Last - Up
    ).

%! list_length(?List, ?Length) is nondet.
list_length(List, Length) :- length(List, Length).

%! set_global(:Name, +Value) is det.
set_global(Name, Value) :- unset_global(Name), assertz(global(Name, Value)).

%! get_global(:Name, ?Value) is semidet.
get_global(Name, Value) :- must_be(ground, Name), ( global(Name, Found) -> Value = Found ; existence_error(variable, Name) ).

%! current_global(:Name) is nondet.
current_global(Name) :- global(Name, _).

%! unset_global(:Name) is det.
unset_global(Name) :- must_be(ground, Name), retractall(global(Name, _)).

%! block(:Goal, ?Tag, :Recovery) is nondet.
block(Goal, Tag, Recovery) :- catch(Goal, exit_block(Tag), Recovery).

%! exit_block(+Tag) is det.
exit_block(Tag) :- throw(exit_block(Tag)).
