:- module(error, [
    must_be/2, is_of_type/2, current_type/3, type_error/2, domain_error/2, existence_error/2, existence_error/3,
    permission_error/3, instantiation_error/1, uninstantiation_error/1, representation_error/1, resource_error/1,
    syntax_error/1, current_encoding/1
]).

:- multifile has_type/2.

% library(record) makes a type of each record.
:- dynamic record_type/2.

%! must_be(+Type, @Term) is det.
must_be(Type, Term) :-
    (   nonvar(Type), ( has_type(Type, Term) ; record_type(Type, Term) )
    ->  true
    ;   require_type(Type),
        reject(Type, Term)
    ).

require_type(Type) :-
    (   var(Type)
    ->  instantiation_error(Type)
    ;   known_type(Type)
    ->  true
    ;   existence_error(type, Type)
    ).

known_type(Type) :- \+ \+ current_type(Type, _, _).

reject(var, Term) :- !, uninstantiation_error(Term).
reject(cyclic, Term) :- !, domain_error(cyclic_term, Term).
reject(acyclic, Term) :- !, domain_error(acyclic_term, Term).
reject(_, Term) :- var(Term), !, instantiation_error(Term).
reject(ground, Term) :- !, instantiation_error(Term).
reject(rational, Term) :- \+ ground(Term), !, instantiation_error(Term).
reject(list, Term) :- !, reject_list(list, Term).
reject(proper_list, Term) :- !, reject_list(proper_list, Term).
reject(list_or_partial_list, Term) :- !, type_error(list, Term).
reject(chars, Term) :- !, reject(list(char), Term).
reject(codes, Term) :- !, reject(list(code), Term).
reject(list(Type), Term) :- !,
    ( is_list(Term) -> forall(member(X, Term), must_be(Type, X)) ; reject_list(list(Type), Term) ).
reject(oneof(_), Term) :- \+ ground(Term), !, instantiation_error(Term).
reject(text, Term) :- !, reject_list(text, Term).
reject(Type, Term) :- type_error(Type, Term).

reject_list(Type, Term) :-
    '$skip_list'(_, Term, Tail),
    ( var(Tail) -> instantiation_error(Tail) ; type_error(Type, Term) ).

%! is_of_type(+Type, @Term) is semidet.
is_of_type(Type, Term) :- ( var(Type) -> instantiation_error(Type) ; ( has_type(Type, Term) ; record_type(Type, Term) ) -> true ).

%! current_type(?Type, @Term, -Test) is nondet.
current_type(Type, Term, error:Test) :- ( clause(has_type(Type, Term), Test) ; clause(record_type(Type, Term), Test) ).

has_type(any, _).
has_type(assoc, X) :- is_assoc(X).
has_type(atom, X) :- atom(X).
has_type(atomic, X) :- atomic(X).
has_type(between(Low, High), X) :-
    (   integer(Low), ( integer(High) ; High == inf ; High == infinite )
    ->  integer(X), between(Low, High, X)
    ;   number(X), X >= Low, X =< High
    ).
has_type(boolean, X) :- ( X == true -> true ; X == false ).
has_type(callable, X) :- callable(X).
has_type(dict, X) :- is_dict(X).
has_type(char, X) :- atom(X), atom_length(X, 1).
has_type(code, X) :- integer(X), X >= 0, X =< 0x10FFFF.
has_type(chars, X) :- has_type(list(char), X).
has_type(codes, X) :- has_type(list(code), X).
has_type(text, X) :- once(( atom(X) ; string(X) ; has_type(chars, X) ; has_type(codes, X) )).
has_type(compound, X) :- compound(X).
has_type(constant, X) :- atomic(X).
has_type(float, X) :- float(X).
has_type(ground, X) :- ground(X).
has_type(cyclic, X) :- cyclic_term(X).
has_type(acyclic, X) :- acyclic_term(X).
has_type(integer, X) :- integer(X).
has_type(nonneg, X) :- integer(X), X >= 0.
has_type(positive_integer, X) :- integer(X), X > 0.
has_type(negative_integer, X) :- integer(X), X < 0.
has_type(nonvar, X) :- nonvar(X).
has_type(number, X) :- number(X).
has_type(oneof(Choices), X) :- ground(X), \+ \+ memberchk(X, Choices).
has_type(pair, X) :- nonvar(X), X = _-_.
has_type(proper_list, X) :- is_list(X).
has_type(list, X) :- is_list(X).
has_type(list_or_partial_list, X) :- '$skip_list'(_, X, Tail), ( var(Tail) -> true ; Tail == [] ).
has_type(symbol, X) :- atom(X).
has_type(var, X) :- var(X).
has_type(rational, X) :- rational(X).
has_type(string, X) :- string(X).
has_type(stream, X) :- is_stream(X).
has_type(encoding, X) :- atom(X), current_encoding(X), !.
has_type(list(Type), X) :- is_list(X), all_of_type(X, Type).
has_type(type, X) :- ground(X), known_type(X).

all_of_type([], _).
all_of_type([X|List], Type) :- is_of_type(Type, X), all_of_type(List, Type).

%! type_error(+Type, +Culprit) is failure.
type_error(Type, Culprit) :- throw(error(type_error(Type, Culprit), _)).

%! domain_error(+Domain, +Culprit) is failure.
domain_error(Domain, Culprit) :- throw(error(domain_error(Domain, Culprit), _)).

%! existence_error(+Kind, +Culprit) is failure.
existence_error(Kind, Culprit) :- throw(error(existence_error(Kind, Culprit), _)).

%! existence_error(+Kind, +Culprit, +Place) is failure.
existence_error(Kind, Culprit, Place) :- throw(error(existence_error(Kind, Culprit, Place), _)).

%! permission_error(+Action, +Kind, +Culprit) is failure.
permission_error(Action, Kind, Culprit) :- throw(error(permission_error(Action, Kind, Culprit), _)).

%! instantiation_error(@Culprit) is failure.
instantiation_error(_) :- throw(error(instantiation_error, _)).

%! uninstantiation_error(+Culprit) is failure.
uninstantiation_error(Culprit) :- throw(error(uninstantiation_error(Culprit), _)).

%! representation_error(+Limit) is failure.
representation_error(Limit) :- throw(error(representation_error(Limit), _)).

%! resource_error(+Resource) is failure.
resource_error(Resource) :- throw(error(resource_error(Resource), _)).

%! syntax_error(+Fault) is failure.
syntax_error(Fault) :- throw(error(syntax_error(Fault), _)).

%! current_encoding(?Name) is nondet.
current_encoding(Name) :-
    member(Name, [octet, ascii, iso_latin_1, text, utf8, unicode_be, unicode_le, utf16be, utf16le]).
