:- module(pldoc_modes, [mode/2]).

% Packs read declarations with the operators of this module.
:- op(650, fx, [+, -, ++, --, ?, :, @, !]).
:- op(750, xf, ...).
:- op(200, xf, //).

:- meta_predicate mode(:, ?).

%! mode(:Head, ?Determinism) is nondet.
mode(Module:Head, Determinism) :-
    current_predicate('library(pldoc_process)':comment/5),
    'library(pldoc_process)':comment(Module:_, _, _, _, Modes),
    member(Head-Determinism, Modes).

% Packs call this with its module. It gives the text of the lines that declare modes, and the lines after them.
mode_lines(Lines, Codes, End, Rest) :-
    (   marked_line(Lines, _, _)
    ->  marked_lines(Lines, Codes, End, Rest)
    ;   paragraph(Lines, Codes, End, Rest)
    ).

marked_line([1-[Mark|Line]|Lines], Line, Lines) :- memberchk(Mark, `!%`).

marked_lines(Lines, Codes, End, Rest) :-
    (   marked_line(Lines, Line, Later)
    ->  append(Line, [0'\n|More], Codes),
        marked_lines(Later, More, End, Rest)
    ;   Codes = End, Rest = Lines
    ).

paragraph([], End, End, []).
paragraph([_-Line|Lines], Codes, End, Rest) :-
    (   Line == []
    ->  Codes = End, Rest = Lines
    ;   append(Line, [0'\n|More], Codes),
        paragraph(Lines, More, End, Rest)
    ).

% Each is Indicator-(Head-Determinism). It fails for a comment that starts with prose.
declared_modes(Lines, Declared, Body) :-
    mode_lines(Lines, Codes, [], Body),
    split_string(Codes, "", " \t\n.", [Bare]),
    string_concat(Bare, " .", Text),
    catch(setup_call_cleanup(open_string(Text, In), terms(In, Terms), close(In)), error(syntax_error(_), _), fail),
    maplist(declaration, Terms, Declared).

terms(In, Terms) :-
    read_term(In, Term, [module('library(pldoc_modes)')]),
    ( Term == end_of_file -> Terms = [] ; Terms = [Term|More], terms(In, More) ).

declaration(Term, Indicator-(Head-Determinism)) :-
    ( subsumes_term(_ is _, Term) -> Term = (Written is Determinism) ; Written = Term, Determinism = unknown ),
    (   subsumes_term('//'(_), Written)
    ->  arg(1, Written, Goal), Kind = '//', Hidden = ['?'(list), '?'(list)]
    ;   Goal = Written, Kind = '/', Hidden = []
    ),
    callable(Goal),
    ( atom(Goal) -> Name = Goal, Arguments = [] ; compound_name_arguments(Goal, Name, Arguments) ),
    maplist(argument, Arguments, Modes),
    length(Modes, Arity),
    Indicator =.. [Kind, Name, Arity],
    append(Modes, Hidden, All),
    Head =.. [Name|All].

argument(Argument, Mode) :-
    (   typed(Argument, Type)
    ->  Mode = '?'(Type)
    ;   Argument = '...'(Each)
    ->  argument(Each, Inner), Mode = '...'(Inner)
    ;   compound(Argument),
        compound_name_arguments(Argument, Mark, [Named]),
        typed(Named, Type),
        Mode =.. [Mark, Type]
    ).

typed(Named, Type) :- ( var(Named) -> Type = any ; Named = _:Type ).
