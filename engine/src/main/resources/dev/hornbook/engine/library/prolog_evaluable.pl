:- module(prolog_evaluable, [evaluable_property/2]).

%! evaluable_property(?Function, ?Property) is nondet.
evaluable_property(Function, Property) :-
    strip_module(Function, _, Head),
    current_arithmetic_function(Head),
    functor(Head, Name, Arity),
    property(Property, Name/Arity).

property(built_in, _).
property(template(Template, Result), Name/Arity) :-
    length(Arguments, Arity),
    Template =.. [Name|Arguments],
    ( family(Family, Names), memberchk(Name/Arity, Names) -> types(Family, Arguments, Result) ; Result = float ).
property(iso, Function) :-
    memberchk(Function, [
        (+)/2, (-)/2, (*)/2, (/)/2, (//)/2, (mod)/2, (rem)/2, (-)/1, abs/1, sign/1, max/2, min/2, (**)/2, (^)/2, sqrt/1,
        (<<)/2, (>>)/2, (/\)/2, (\/)/2, (xor)/2, (\)/1, float/1, round/1, truncate/1, floor/1, ceiling/1,
        float_integer_part/1, float_fractional_part/1, exp/1, log/1, sin/1, cos/1, tan/1, asin/1, acos/1, atan/1, atan/2,
        pi/0
    ]).

% A function that is in no family gives a float.
family(mixed, [(+)/2, (-)/2, (*)/2, plus/2]).
family(inexact, [(/)/2, (**)/2, (^)/2]).
family(first, [(-)/1, (+)/1, eval/1, abs/1, copysign/2, float_integer_part/1, float_fractional_part/1]).
family(either, [max/2, min/2, maxr/2, minr/2]).
family(from(integer, integer), [
    (mod)/2, (rem)/2, powm/3, succ/1, gcd/2, lcm/2, (<<)/2, (>>)/2, (/\)/2, (\/)/2, (xor)/2, (\)/1, msb/1, lsb/1,
    popcount/1, getbit/2, random/1
]).
family(from(rational, integer), [numerator/1, denominator/1]).
family(from(rational, rational), [(rdiv)/2]).
family(to(rational), [rational/1, rationalize/1]).
family(to(integer), [
    (//)/2, (div)/2, sign/1, cmpr/2, integer/1, round/1, truncate/1, trunc/1, floor/1, ceiling/1, ceil/1, max_integer/0,
    min_integer/0, realtime/0
]).

types(mixed, [float, _], float).
types(mixed, [_, float], float).
types(mixed, [rational, rational], rational).
types(inexact, Arguments, Result) :- types(mixed, Arguments, Result).
types(inexact, [rational, rational], float).
types(first, [Type|_], Type).
types(either, Arguments, Type) :- member(Type, Arguments).
types(from(Type, Result), Arguments, Result) :- maplist(=(Type), Arguments).
types(to(Result), _, Result).
