:- module(internals, [
    '$append'/3, '$member'/2, '$last'/2, '$must_be'/2, '$type_error'/2, '$domain_error'/2, '$existence_error'/2,
    '$permission_error'/3, '$instantiation_error'/1, '$pi_head'/2, '$filled_array'/4, '$current_module'/2,
    '$get_predicate_attribute'/3, '$c_current_predicate'/2, '$sig_atomic'/1, '$hide'/1, '$clausable'/1
]).

% Predicates of SWI-Prolog that its manual leaves out, and that programs call all the same.

:- meta_predicate '$get_predicate_attribute'(:, +, -).
:- meta_predicate '$c_current_predicate'(?, :).
:- meta_predicate '$sig_atomic'(0).

'$append'(Front, Back, Whole) :- append(Front, Back, Whole).

'$member'(Element, List) :- member(Element, List).

'$last'(List, Last) :- last(List, Last).

'$must_be'(Type, Term) :- must_be(Type, Term).

'$type_error'(Type, Term) :- type_error(Type, Term).

'$domain_error'(Domain, Term) :- domain_error(Domain, Term).

'$existence_error'(Type, Term) :- existence_error(Type, Term).

'$permission_error'(Action, Type, Term) :- permission_error(Action, Type, Term).

'$instantiation_error'(Term) :- instantiation_error(Term).

'$pi_head'(Indicator, Head) :- pi_head(Indicator, Head).

'$filled_array'(Array, Name, Arity, Value) :-
    findall(Value, between(1, Arity, _), Values),
    compound_name_arguments(Array, Name, Values).

'$current_module'(Module, File) :- current_module(Module), ( module_property(Module, file(Found)) -> File = Found ; File = [] ).

% A property without an argument has the value 1 or 0.
'$get_predicate_attribute'(Head, Key, Value) :-
    predicate_property(Head, defined),
    (   memberchk(Key-Name, [number_of_clauses-Key, number_of_rules-Key, file-Key, line_count-Key, (meta_predicate)-Key, imported-imported_from])
    ->  Property =.. [Name, Value],
        predicate_property(Head, Property)
    ;   ( predicate_property(Head, Key) -> Value = 1 ; Value = 0 )
    ).

'$c_current_predicate'(Name, Head) :- current_predicate(Name, Head).

'$sig_atomic'(Goal) :- sig_atomic(Goal).

% These two hide a predicate from SWI-Prolog's tracer, and let clause/2 see one that is static. Here it always can.
'$hide'(Predicates) :- must_be(nonvar, Predicates).

'$clausable'(Predicates) :- must_be(nonvar, Predicates).
