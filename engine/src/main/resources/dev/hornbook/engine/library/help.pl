:- module(help, [help/0, help/1, apropos/1]).

%! help is det.
help :-
    format('help(append/3) prints a page of the manual, and help(library(lists)) lists those of a library.~n'),
    format('apropos(sort) lists the pages that have to do with a word.~n').

%! help(+Name) is det.
help(Name) :-
    spelled(Name, Text),
    (   '$manual_pages'(Text, Pages)
    ->  format('~N~s', [Pages])
    ;   format('~NThe manual has no page for ~w.~n', [Text]),
        '$manual_search'(Text, Lines),
        ( Lines == [] -> true ; format('The nearest are:~n'), list(Lines, 8) )
    ).

%! apropos(+Words) is det.
apropos(Words) :-
    spelled(Words, Text),
    '$manual_search'(Text, Lines),
    ( Lines == [] -> format('~NNothing in the manual has to do with ~w.~n', [Text]) ; list(Lines, 20) ).

spelled(Name, Text) :-
    must_be(nonvar, Name),
    (   Name = _:Plain -> spelled(Plain, Text)
    ;   Name =.. [Slash, Atom, Arity], memberchk(Slash, [/, //])
    ->  ( var(Arity) -> spelled(Atom, Text) ; format(string(Text), '~w~w~w', [Atom, Slash, Arity]) )
    ;   compound(Name), Name \= library(_) -> functor(Name, Atom, Arity), spelled(Atom/Arity, Text)
    ;   format(string(Text), '~w', [Name])
    ).

list(Lines, Most) :- forall(limit(Most, member(Line, Lines)), format('~N  ~s~n', [Line])).
