:- module(prolog_versions, [require_prolog_version/2]).

%! require_prolog_version(+Version, +Features) is det.
require_prolog_version(Version, Features) :-
    split_string(Version, ".", "", Parts),
    maplist(leading_number, Parts, Wanted),
    current_prolog_flag(version_data, swi(Major, Minor, Patch, _)),
    (   Wanted @=< [Major, Minor, Patch]
    ->  true
    ;   atomic_list_concat([Major, Minor, Patch], '.', Own),
        throw(error(prolog_version(Version, Own), _))
    ),
    must_be(list, Features),
    maplist(required, Features).

leading_number(Part, Number) :- split_string(Part, "-", "", [Digits|_]), number_string(Number, Digits).

required(warning(Feature)) :- !, catch(required(Feature), error(prolog_feature(_), _), print_message(warning, format("~q is missing", [Feature]))).
required(Feature) :- ( has(Feature) -> true ; throw(error(prolog_feature(Feature), _)) ).

has(rational).
has(library(Name)) :- exists_source(library(Name)).
has(Feature) :- ( Feature =.. [Flag, Value] -> true ; Flag = Feature, Value = true ), atom(Flag), current_prolog_flag(Flag, Value).
