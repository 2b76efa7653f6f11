:- module(dcg_high_order, [
    sequence//2, sequence//3, sequence//5, optional//2, foreach//2, foreach//3
]).

:- meta_predicate sequence(3, ?, ?, ?).
:- meta_predicate sequence(3, //, ?, ?, ?).
:- meta_predicate sequence(//, 3, //, //, ?, ?, ?).
:- meta_predicate optional(//, //, ?, ?).
:- meta_predicate foreach(0, //, ?, ?).
:- meta_predicate foreach(0, //, //, ?, ?).

%! sequence(:Element, ?List)// is nondet.
sequence(Element, List) --> items(List, Element).

items([X|List], Element) --> call(Element, X), items(List, Element).
items([], _) --> [].

%! sequence(:Element, :Separator, ?List)// is nondet.
sequence(Element, Separator, List) -->
    (   { List = [X|Rest] }, call(Element, X)
    *-> separated(Rest, Element, Separator)
    ;   { List = [] }
    ).

separated(List, Element, Separator) -->
    (   { List = [X|Rest] }, body(Separator)
    ->  call(Element, X),
        separated(Rest, Element, Separator)
    ;   { List = [] }
    ).

body(Body, Codes, Rest) :- phrase(Body, Codes, Rest).

%! sequence(:Open, :Element, :Separator, :Close, ?List)// is semidet.
sequence(Open, Element, Separator, Close, List) -->
    body(Open),
    sequence(Element, Separator, List),
    body(Close), !.

%! optional(:Match, :Default)// is nondet.
optional(Match, Default) --> ( body(Match) -> [] ; body(Default) ).

%! foreach(:Generator, :Element)// is nondet.
foreach(Generator, Element) --> foreach(Generator, Element, []).

%! foreach(:Generator, :Element, :Separator)// is nondet.
foreach(Generator, Element, Separator) -->
    {   term_variables(Generator, Generated),
        term_variables(Generated-Element, All),
        append(Generated, Shared, All),
        findall(Shared-Element, Generator, Instances)
    },
    instances(Instances, Shared, Separator).

instances([], _, _) --> [].
instances([Shared-Element|Instances], Shared, Separator) -->
    body(Element),
    ( { Instances == [] } -> [] ; body(Separator), instances(Instances, Shared, Separator) ).
