:- module(quasi_quotations, [
    quasi_quotation_syntax/1, with_quasi_quotation_input/3, phrase_from_quasi_quotation/2,
    quasi_quotation_syntax_error/1, '$quotations'/4, '$call_quoted'/3
]).

:- meta_predicate quasi_quotation_syntax(:).
:- meta_predicate with_quasi_quotation_input(+, -, 0).
:- meta_predicate phrase_from_quasi_quotation(//, +).

:- dynamic syntax/2.

%! quasi_quotation_syntax(:Name) is det.
quasi_quotation_syntax(Module:Name) :-
    must_be(atom, Name),
    ( syntax(Name, Module) -> true ; assertz(syntax(Name, Module)) ).

%! with_quasi_quotation_input(+Content, -Stream, :Goal) is det.
with_quasi_quotation_input(Content, Stream, Goal) :-
    text(Content, Text),
    (   setup_call_cleanup(open_string(Text, Stream), Goal, close(Stream))
    ->  true
    ;   quasi_quotation_syntax_error(quasi_quotation_parser_failed)
    ).

%! phrase_from_quasi_quotation(:Grammar, +Content) is det.
phrase_from_quasi_quotation(Grammar, Content) :-
    text(Content, Text),
    string_codes(Text, Codes),
    ( phrase(Grammar, Codes) -> true ; quasi_quotation_syntax_error(quasi_quotation_parser_failed) ).

text(Content, Text) :- ( nonvar(Content), Content = '$quoted'(Text) -> true ; type_error(quasi_quotation, Content) ).

%! quasi_quotation_syntax_error(+Fault) is det.
quasi_quotation_syntax_error(Fault) :- throw(error(syntax_error(Fault), _)).

% The reader leaves '$quasi_quotation'(Syntax, Text), and this puts there what the syntax makes of it.
'$quotations'(Module, Names, Term, Parsed) :- mapsubterms(parsed(Module, Names), Term, Parsed).

parsed(Module, Names, Quotation, Result) :-
    nonvar(Quotation),
    Quotation = '$quasi_quotation'(Written, Text),
    strip_module(Module:Written, Context, Syntax),
    must_be(callable, Syntax),
    Syntax =.. [Name|Arguments],
    functor(Head, Name, 4),
    (   predicate_property(Context:Head, implementation_module(Home)),
        ( syntax(Name, Home) -> true ; module_property(Home, class(library)) )
    ->  (   call(Context:Name, '$quoted'(Text), Arguments, Names, Made)
        ->  with_dot(Made, Result)
        ;   quasi_quotation_syntax_error(quasi_quotation_parser_failed)
        )
    ;   quasi_quotation_syntax_error(unknown_quasi_quotation_syntax(Name, Context))
    ).

% A parser asks for a function on a dict with the name '.', which here makes a list cell.
with_dot(Made, Result) :-
    (   subsumes_term([_|_], Made), Made = [Dict|Function], is_dict(Dict), callable(Function), \+ is_list(Function)
    ->  Result =.. ['$dot', Dict, Function]
    ;   Result = Made
    ).

'$call_quoted'(Module, Names, Query) :-
    '$quotations'(Module, Names, Query, Parsed),
    '$functional_notation'(Module, (:- Parsed), (:- Goal)),
    call(Module:Goal).
