:- module('$terms', [
    numbervars/3, numbervars/4, var_number/2, nonground/2, is_callable/1, functor/4, copy_term/4,  is_most_general_term/1, copy_term_nat/4, atomic_concat/3, atom_prefix/2, bounded_number/3
]).

%! numbervars(?Term, +Start, -End) is det.
numbervars(Term, Start, End) :-
    ( integer(Start) -> true ; must_be(integer, Start) ),
    term_variables(Term, Variables),
    number_each(Variables, '$VAR', Start, End).

%! numbervars(?Term, +Start, -End, +Options) is det.
numbervars(Term, Start, End, Given) :-
    must_be(integer, Start),
    ( is_dict(Given) -> dict_options(Given, Listed) ; must_be(list, Given), Listed = Given ),
    maplist(numbering_option, Listed, Options),
    option(functor_name(Name), Options, '$VAR'),
    option(attvar(Action), Options, error),
    (   option(singletons(true), Options), acyclic_term(Term)
    ->  term_singletons(Term, Singletons),
        Anonymous =.. [Name, '_'],
        exclude(attvar, Singletons, Plain),
        maplist(=(Anonymous), Plain)
    ;   true
    ),
    term_variables(Term, All),
    attributed(Action, All, Variables),
    number_each(Variables, Name, Start, End).

numbering_option(Given, Option) :-
    (   var(Given) -> instantiation_error(Given)
    ;   Given == singletons -> Option = singletons(true)
    ;   Given = (Name = Value) -> Option =.. [Name, Value]
    ;   compound(Given), functor(Given, _, 1) -> Option = Given
    ;   type_error(option, Given)
    ),
    ( Option = singletons(Switch), \+ is_of_type(boolean, Switch) -> type_error(bool, Switch) ; true ).

attributed(error, Variables, Variables).
attributed(skip, All, Variables) :- exclude(attvar, All, Variables).
attributed(bind, Variables, Variables) :- maplist(del_attrs, Variables).

number_each([], _, End, End).
number_each([Variable|Variables], Name, Number, End) :-
    (   attvar(Variable)
    ->  type_error(free_of_attvar, Variable)
    ;   Variable =.. [Name, Number]
    ),
    Next is Number + 1,
    number_each(Variables, Name, Next, End).

%! var_number(@Term, -Number) is semidet.
var_number(Term, Number) :- nonvar(Term), Term = '$VAR'(Number).

%! nonground(@Term, -Variable) is semidet.
nonground(Term, Variable) :- term_variables(Term, [Variable|_]).

%! is_callable(@Term) is semidet.
is_callable(Term) :- callable(Term), acyclic_term(Term), is_body(Term).

is_body(Goal) :- var(Goal), !.
is_body((A, B)) :- !, is_body(A), is_body(B).
is_body((A ; B)) :- !, is_body(A), is_body(B).
is_body((A -> B)) :- !, is_body(A), is_body(B).
is_body((A *-> B)) :- !, is_body(A), is_body(B).
is_body(\+ A) :- !, is_body(A).
is_body(_:A) :- !, is_body(A).
is_body(Goal) :- callable(Goal).

%! functor(?Term, ?Name, ?Arity, ?Type) is semidet.
functor(Term, Name, Arity, Type) :-
    (   compound(Term)
    ->  compound_name_arity(Term, Name, Arity),
        ( Type == callable -> true ; Type = compound )
    ;   nonvar(Term)
    ->  Name = Term,
        Arity = 0,
        (   atom(Term)
        ->  ( ( Type == callable ; Type == atomic ) -> true ; Type = atom )
        ;   Type = atomic
        )
    ;   Type == compound
    ->  compound_name_arity(Term, Name, Arity)
    ;   Arity == 0, var(Type), atom(Name)
    ->  instantiation_error(Type)
    ;   functor(Term, Name, Arity),
        functor(Term, _, _, Type)
    ).

%! copy_term(+Variables, +Term, -NewVariables, -Copy) is det.
copy_term(Variables, Term, NewVariables, Copy) :-
    term_variables(Variables, Renamed),
    term_variables(Renamed-Term, All),
    append(Renamed, Shared, All),
    copy_term(t(Variables, Term, Shared), t(NewVariables, Copy, Shared)).

%! is_most_general_term(@Term) is semidet.
is_most_general_term(Term) :-
    (   ( atom(Term) ; Term == [] )
    ->  true
    ;   compound(Term),
        ( Term = [_|_] -> is_list(Term), Parts = Term ; compound_name_arguments(Term, _, Parts) ),
        term_variables(Parts, Variables),
        Variables == Parts,
        term_attvars(Parts, [])
    ).

%! copy_term_nat(+Variables, +Term, -NewVariables, -Copy) is det.
copy_term_nat(Variables, Term, NewVariables, Copy) :-
    term_variables(Variables, Renamed),
    term_variables(Renamed-Term, All),
    append(Renamed, Shared, All),
    copy_term_nat(Shared-Variables-Term, Same-Fresh-Plain),
    Same = Shared,
    NewVariables = Fresh,
    Copy = Plain.

%! atomic_concat(+Front, +Back, -Whole) is det.
atomic_concat(Front, Back, Whole) :- atomic_list_concat([Front, Back], Joined), Whole = Joined.

%! atom_prefix(+Atom, +Prefix) is semidet.
atom_prefix(Atom, Prefix) :- must_be(atomic, Prefix), sub_atom(Atom, 0, _, _, Prefix).

%! bounded_number(?Low, ?High, +Number) is semidet.
bounded_number(Low, High, Number) :-
    must_be(number, Number),
    (   nonvar(Low), nonvar(High)
    ->  Low < Number, Number < High
    ;   float(Number)
    ->  abs(Number) < inf, Low is nexttoward(Number, -inf), High is nexttoward(Number, inf)
    ;   Low is ceiling(Number) - 1, High is floor(Number) + 1
    ).
