:- module(prolog_versions, [require_prolog_version/2, require_version/3, cmp_versions/3]).

%! require_prolog_version(+Version, +Features) is det.
require_prolog_version(Version, Features) :-
    current_prolog_flag(version_data, swi(Major, Minor, Patch, _)),
    atomic_list_concat([Major, Minor, Patch], '.', Own),
    ( meets(Own, Version) -> true ; throw(error(prolog_version(Version, Own), _)) ),
    must_be(list, Features),
    maplist(required, Features).

%! require_version(+Component, +Available, +Required) is det.
require_version(Component, Available, Required) :-
    ( meets(Available, Required) -> true ; throw(error(version_error(Component, Available, Required), _)) ).

meets(Own, Required) :-
    must_be(nonvar, Required),
    (   Required = (Both, And) -> meets(Own, Both), meets(Own, And)
    ;   Required = (Either ; Or) -> ( meets(Own, Either) -> true ; meets(Own, Or) )
    ;   Required = (\+ Unwanted) -> \+ meets(Own, Unwanted)
    ;   Required =.. [Comparison, Version] -> cmp_versions(Comparison, Own, Version)
    ;   cmp_versions(>=, Own, Required)
    ).

%! cmp_versions(?Comparison, +Left, +Right) is semidet.
cmp_versions(Comparison, Left, Right) :-
    numbers(Left, Lefts),
    numbers(Right, Rights),
    ordered(Lefts, Rights, Order),
    (   var(Comparison)
    ->  Comparison = Order
    ;   must_be(oneof([<, =<, =, >=, >]), Comparison),
        once(sub_atom(Comparison, _, 1, _, Order))
    ).

% The version with fewer numbers says how many count.
ordered(Lefts, Rights, Order) :-
    (   Lefts = [Left|MoreLeft], Rights = [Right|MoreRight]
    ->  ( Left =:= Right -> ordered(MoreLeft, MoreRight, Order) ; compare(Order, Left, Right) )
    ;   Order = (=)
    ).

% After a hyphen may come the number of commits since the release, and then what names the commit.
numbers(Version, Numbers) :-
    split_string(Version, "-", "", [Release|After]),
    split_string(Release, ".", "", Parts),
    ( maplist(number_string, Main, Parts) -> true ; domain_error(version_string, Version) ),
    ( After = [Commits|_], number_string(Count, Commits) -> append(Main, [Count], Numbers) ; Numbers = Main ).

required(warning(Feature)) :- !, catch(required(Feature), error(prolog_feature(_), _), print_message(warning, format("~q is missing", [Feature]))).
required(Feature) :- ( has(Feature) -> true ; throw(error(prolog_feature(Feature), _)) ).

has(rational).
has(library(Name)) :- exists_source(library(Name)).
has(Feature) :- ( Feature =.. [Flag, Value] -> true ; Flag = Feature, Value = true ), atom(Flag), current_prolog_flag(Flag, Value).
