:- module('$listing', [
    portray_clause/1, portray_clause/2, portray_clause/3, listing/0, listing/1, listing/2, rule/2, rule/3
]).

:- meta_predicate rule(:, -).
:- meta_predicate rule(:, -, ?).
:- meta_predicate listing(:).
:- meta_predicate listing(:, +).

%! portray_clause(@Clause) is det.
portray_clause(Clause) :- current_output(Stream), portray_clause(Stream, Clause, []).

%! portray_clause(+Stream, @Clause) is det.
portray_clause(Stream, Clause) :- portray_clause(Stream, Clause, []).

%! portray_clause(+Stream, @Clause, +Options) is det.
portray_clause(Stream, Clause, Options) :-
    given(variable_names(Names), Options, []),
    (   memberchk(spacing(standard), Options)
    ->  '$report'(warning, "portray_clause/3 always puts a space after a comma", none)
    ;   true
    ),
    given(module(Module), Options, user),
    given(quoted(Quoted), Options, true),
    given(ignore_ops(Plain), Options, false),
    '$clause_text'(Clause, Names, Module, Quoted, Plain, Text),
    (   memberchk(indent(Indent), Options)
    ->  string_lines(Text, Lines), forall(member(Line, Lines), format(Stream, '~*c~w~n', [Indent, 0'\s, Line]))
    ;   write(Stream, Text)
    ).

given(Option, Options, Default) :- ( memberchk(Option, Options) -> true ; arg(1, Option, Default) ).

%! listing is det.
listing :-
    forall(( own(user, _, _, Head), \+ is_unused_hook(user:Head) ), list_predicate(user:Head, [])).

is_unused_hook(Head) :- predicate_property(Head, multifile), predicate_property(Head, number_of_clauses(0)).

%! listing(:What) is det.
listing(What) :- listing(What, []).

%! listing(:What, +Options) is det.
listing(Qualified, Options) :-
    strip_module(Qualified, Module, What),
    (   is_list(What)
    ->  forall(member(Each, What), listing(Module:Each, Options))
    ;   findall(Head, selected(What, Module, Head), Heads),
        (   Heads == []
        ->  existence_error(procedure, What)
        ;   forall(member(Head, Heads), list_predicate(Module:Head, Options))
        )
    ).

selected(What, Module, Head) :- var(What), !, own(Module, _, _, Head).
selected(Name/Arity, Module, Head) :- !, named(Module, Name, Arity, Head).
selected(Name//Written, Module, Head) :- !, Arity is Written + 2, named(Module, Name, Arity, Head).
selected(Name, Module, Head) :- atom(Name), !, named(Module, Name, _, Head).
selected(Head, Module, Head) :- must_be(callable, Head), predicate_property(Module:Head, defined).

named(Module, Name, Arity, Head) :-
    (   current_predicate(Module:Name/Arity)
    *-> functor(Head, Name, Arity)
    ;   atom(Name),
        between(0, 9, Arity),
        functor(Head, Name, Arity),
        predicate_property(Module:Head, defined)
    ).

own(Module, Name, Arity, Head) :-
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity),
    \+ predicate_property(Module:Head, imported_from(_)).

list_predicate(Module:Head, Options) :-
    functor(Head, Name, Arity),
    (   predicate_property(Module:Head, built_in)
    ->  format('%   Built in: ~q~n', [Name/Arity])
    ;   predicate_property(Module:Head, implementation_module(Home)),
        ( Home == Module -> Shown = Name/Arity ; Shown = Home:Name/Arity ),
        findall(Word-What, declaration(Module:Head, Shown, Word, What), Declarations),
        forall(member(Word-What, Declarations), format(':- ~w ~q.~n', [Word, What])),
        ( Declarations == [] -> true ; nl ),
        forall(clause(Module:Head, Body, Reference),
               ( ( Home == Module -> true ; format('~q:', [Home]) ), list_clause(Module:Head, Body, Reference, Options) ))
    ),
    nl.

declaration(Head, Shown, table, What) :-
    predicate_property(Head, tabled),
    once(predicate_property(Head, tabled(Kind))),
    (   predicate_property(Head, tabled(incremental))
    ->  What = as(Shown, (incremental, Kind))
    ;   What = Shown
    ).
declaration(Head, Shown, dynamic, Shown) :- predicate_property(Head, dynamic).
declaration(Head, Shown, Word, Shown) :- predicate_property(Head, thread_local), member(Word, [thread_local, volatile]).
declaration(Head, Shown, multifile, Shown) :- predicate_property(Head, multifile).
declaration(Head, _, meta_predicate, Modes) :- predicate_property(Head, meta_predicate(Modes)).

list_clause(Module:Head, Body, Reference, Options) :-
    (   \+ memberchk(variable_names(generated), Options),
        '$source_text'(Reference, Text)
    ->  write(Text)
    ;   as_written(Module:Head, Body, Reference, Rule),
        portray_clause(Rule)
    ).

matching_rule((!, Body), Head, (Head => Body)) :- !.
matching_rule((Guard, !, Body), Head, (Head, Guard => Body)) :- !.
matching_rule(Body, Head, (Head => Body)).

%! rule(:Head, -Rule) is nondet.
rule(Head, Rule) :- rule(Head, Rule, _).

%! rule(:Head, -Rule, ?Reference) is nondet.
rule(Module:Given, Rule, Reference) :-
    functor(Given, Name, Arity),
    functor(Head, Name, Arity),
    clause(Module:Head, Body, Reference),
    as_written(Module:Head, Body, Reference, Written),
    Rule = Written.

as_written(Module:Head, Body, Reference, Rule) :-
    (   '$written_rule'(Reference, Written)
    ->  Rule = Written
    ;   predicate_property(Module:Head, ssu)
    ->  matching_rule(Body, Head, Rule)
    ;   Body == true
    ->  Rule = Head
    ;   Rule = (Head :- Body)
    ).
