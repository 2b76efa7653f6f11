:- module('$remarks', [license/0, license/1, license/2, known_licenses/0, predicate_options/3, '$declared_options'/3]).

% Directives that only record something about a program.

:- meta_predicate predicate_options(:, +, +).

:- dynamic licensed/2.
:- dynamic options/3.

%! license(+Licence) is det.
license(Licence) :- ( prolog_load_context(file, File) -> true ; File = user ), license(Licence, File).

%! license(+Licence, +Component) is det.
license(Licence, Component) :-
    must_be(nonvar, Licence),
    must_be(nonvar, Component),
    ( licensed(Licence, Component) -> true ; assertz(licensed(Licence, Component)) ).

%! license is det.
license :- forall(licensed(Licence, Component), format("~w: ~w~n", [Component, Licence])).

%! known_licenses is det.
known_licenses :- forall(distinct(Licence, licensed(Licence, _)), writeln(Licence)).

%! predicate_options(:Indicator, +Argument, +Options) is det.
predicate_options(Module:Indicator, Argument, Options) :-
    must_be(nonvar, Indicator),
    must_be(positive_integer, Argument),
    must_be(list, Options),
    pi_head(Indicator, Head),
    retractall(options(Module:Head, Argument, _)),
    assertz(options(Module:Head, Argument, Options)).

'$declared_options'(Head, Argument, Options) :- options(Head, Argument, Options).
