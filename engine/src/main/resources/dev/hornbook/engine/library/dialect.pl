:- module(dialect, [expects_dialect/1]).

% Programs also name this library for exists_source/1, which is built in.

%! expects_dialect(+Dialect) is det.
expects_dialect(Dialect) :-
    must_be(atom, Dialect),
    '$load_dialect'(Dialect),
    (   Dialect == swi
    ->  true
    ;   exists_source(library(dialect/Dialect))
    ->  '$current_source_module'(Module),
        use_module(Module:library(dialect/Dialect)),
        ( current_predicate(Dialect:setup_dialect/0) -> Dialect:setup_dialect ; true )
    ;   format(string(Text), 'the dialect ~q is not emulated; loading goes on unchanged', [Dialect]),
        '$report'(warning, Text, none)
    ).
