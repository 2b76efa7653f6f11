:- module(macros, [expand_macros/5, include_macros/3, macro_position/1, op(10, fx, #)]).

% A definition becomes a clause of '$macro'/2 in its module. The first one also gives that module a hook, which replaces
% the uses in the terms that follow.

:- dynamic system:term_expansion/2.
:- multifile system:term_expansion/2.

system:term_expansion(Term, Clauses) :-
    is_definition(Term),
    prolog_load_context(module, Module),
    current_op(10, fx, Module:(#)),
    definition(Term, Clause),
    Hook = (term_expansion(Old, From, New, To) :- 'library(macros)':expand_macros(Module, Old, New, From, To)),
    (   has_macros(Module)
    ->  Clauses = [Clause]
    ;   Clauses = [(:- discontiguous(('$macro'/2, term_expansion/4))), Hook, Clause]
    ).

is_definition(Term) :-
    member(Form, [#(define(_, _)), (#(define(_, _)) :- _), #(import(_))]),
    subsumes_term(Form, Term),
    !.

has_macros(Module) :- '$procedure'(Module, '$macro', 2), predicate_property(Module:'$macro'(_, _), number_of_clauses(N)), N > 0.

definition(#(define(Macro, Replacement)), Clause) :- definition((#(define(Macro, Replacement)) :- true), Clause).
definition((#(define(Macro, Replacement)) :- Code),
           ('$macro'(Use, Result) :- subsumes_term(Macro, Use), Macro = Use, Code, !, Result = Replacement)) :-
    must_be(callable, Macro),
    ( is_definition(#(Macro)) -> domain_error(macro, Macro) ; true ).
definition(#(import(File)), ('$macro'(Use, Result) :- 'library(macros)':include_macros(From, Use, Result), !)) :-
    prolog_load_context(module, Module),
    use_module(Module:File, []),
    absolute_file_name(File, Path, [file_type(prolog), access(read)]),
    ( module_property(From, file(Path)) -> true ; domain_error(module_file, File) ).

%! include_macros(+Module, +Macro, -Replacement) is semidet.
include_macros(Module, Macro, Replacement) :- has_macros(Module), Module:'$macro'(Macro, Found), !, Replacement = Found.

%! expand_macros(+Module, +Term, -Expanded, ?Positions, -NewPositions) is semidet.
expand_macros(Module, Term, Expanded, Positions, _) :-
    \+ is_definition(Term),
    ( prolog_load_context(module, Loading) -> Loading == Module ; true ),
    replaced(Module, required, 0, Term, Positions, Result),
    Result \== Term,
    Expanded = Result.

% The arguments of a macro are expanded first, but it may take an unknown macro there as it stands.
replaced(Module, Need, Depth, Term, Positions, Result) :-
    (   \+ compound(Term)
    ->  Result = Term
    ;   Term = #(Use), callable(Use)
    ->  inner_positions(Positions, [Inner]),
        replaced(Module, optional, Depth, Use, Inner, Macro),
        ( Depth == 0 -> b_setval('$macro_position', Inner) ; true ),
        (   Depth >= 1000
        ->  resource_error(macro_depth)
        ;   include_macros(Module, Macro, Replacement)
        ->  Deeper is Depth + 1, replaced(Module, Need, Deeper, Replacement, _, Result)
        ;   Need == optional
        ->  Result = Term
        ;   existence_error(macro, Use)
        )
    ;   compound_name_arguments(Term, Name, Arguments),
        same_length(Arguments, Places),
        inner_positions(Positions, Places),
        maplist(replaced(Module, Need, Depth), Arguments, Places, Results),
        compound_name_arguments(Result, Name, Results)
    ).

% Where the layout does not tell the places of the arguments, that of the whole term stands for them.
inner_positions(Positions, Places) :-
    (   var(Positions) -> true
    ;   Positions = parentheses_term_position(_, _, Inner) -> inner_positions(Inner, Places)
    ;   Positions = term_position(_, _, _, _, Places) -> true
    ;   Positions = brace_term_position(_, _, Inner), Places = [Inner] -> true
    ;   Positions = list_position(From, To, [First|Others], Tail), Places = [First, Rest]
    ->  ( Others == [] -> Rest = Tail ; Rest = list_position(From, To, Others, Tail) )
    ;   maplist(=(Positions), Places)
    ).

%! macro_position(-Position) is det.
macro_position(File:Line:Column) :-
    b_getval('$macro_position', Positions),
    ( prolog_load_context(file, Path) -> File = Path ; File = (-) ),
    (   compound(Positions), arg(1, Positions, Offset), '$load_place'(Offset, Row, Place)
    ->  Line = Row, Column = Place
    ;   Line = 0, Column = 0
    ).
