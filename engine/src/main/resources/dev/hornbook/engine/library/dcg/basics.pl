:- module(dcg_basics, [
    string_without//2, string//1, blank//0, blanks//0, nonblank//1, nonblanks//1, blanks_to_nl//0, white//0,
    whites//0, alpha_to_lower//1, digit//1, digits//1, integer//1, number//1, float//1, xinteger//1, xdigit//1,
    xdigits//1, eos//0, eol//0, remainder//1, prolog_var_name//1, csym//1, atom//1
]).

%! string_without(+Stops, -Codes)// is det.
string_without(Stops, Codes) -->
    { string(Stops) -> string_codes(Stops, List) ; List = Stops },
    until(List, Codes).

until(Stops, [C|Codes]) --> [C], { \+ memberchk(C, Stops) }, !, until(Stops, Codes).
until(_, []) --> [].

%! string(-Codes)// is nondet.
string([]) --> [].
string([C|Codes]) --> [C], string(Codes).

%! blank// is semidet.
blank --> [C], { nonvar(C), is_space(C) }.

is_space(C) :- ( integer(C), C < 128 -> ( C =:= 32 -> true ; C >= 9, C =< 13 ) ; code_type(C, space) ).

%! blanks// is det.
blanks --> blank, !, blanks.
blanks --> [].

%! nonblank(-Code)// is semidet.
nonblank(C) --> [C], { code_type(C, graph) }.

%! nonblanks(-Codes)// is det.
nonblanks([C|Codes]) --> nonblank(C), !, nonblanks(Codes).
nonblanks([]) --> [].

%! blanks_to_nl// is semidet.
blanks_to_nl --> "\n", !.
blanks_to_nl --> blank, !, blanks_to_nl.
blanks_to_nl --> eos.

%! white// is semidet.
white --> [C], { C == 32 -> true ; C == 9 }.

%! whites// is det.
whites --> white, !, whites.
whites --> [].

%! alpha_to_lower(?Lower)// is semidet.
alpha_to_lower(Lower) -->
    [C],
    {   var(C)
    ->  C = Lower
    ;   code_type(C, alpha),
        ( code_type(C, upper(Small)) -> Lower = Small ; Lower = C )
    }.

%! digit(?Code)// is semidet.
digit(C) --> [C], { integer(C), C < 128 -> C >= 0'0, C =< 0'9 ; code_type(C, digit) }.

%! digits(?Codes)// is det.
digits([C|Codes]) --> digit(C), !, digits(Codes).
digits([]) --> [].

%! integer(?Integer)// is semidet.
integer(Integer) --> { integer(Integer) }, !, atom(Integer).
integer(Integer) -->
    signed_digits(Codes, []),
    { number_codes(Integer, Codes) }.

signed_digits([0'-|Codes], Tail) --> "-", !, some_digits(Codes, Tail).
signed_digits(Codes, Tail) --> "+", !, some_digits(Codes, Tail).
signed_digits(Codes, Tail) --> some_digits(Codes, Tail).

some_digits([C|Codes], Tail) -->
    digit(C),
    ( some_digits(Codes, Tail) -> [] ; { Codes = Tail } ).

%! number(?Number)// is semidet.
number(Number) --> { nonvar(Number) }, !, atom(Number).
number(Number) -->
    signed_digits(Codes, Fraction),
    ( ".", some_digits(Decimals, Exponent) -> { Fraction = [0'.|Decimals] } ; { Fraction = Exponent } ),
    ( ( "e" ; "E" ) -> signed_digits(Power, []), { Exponent = [0'e|Power] } ; { Exponent = [] } ),
    { number_codes(Number, Codes) }.

%! float(?Float)// is semidet.
float(Float) --> { float(Float) }, !, atom(Float).
float(Float) --> number(Number), { float(Number), Float = Number }.

%! xinteger(?Integer)// is semidet.
xinteger(Integer, Codes, Rest) :- integer(Integer), !, format(codes(Codes, Rest), '~16r', [Integer]).
xinteger(Integer, Codes, Rest) :-
    xdigits([First|Weights], Codes, Rest),
    foldl(add_nibble, Weights, First, Integer).

add_nibble(Weight, SoFar, Value) :- Value is SoFar * 16 + Weight.

%! xdigit(-Weight)// is semidet.
xdigit(Weight) --> [C], { code_type(C, xdigit(Weight)) }.

%! xdigits(-Weights)// is det.
xdigits([Weight|Weights]) --> xdigit(Weight), !, xdigits(Weights).
xdigits([]) --> [].

%! eos// is semidet.
eos([], []).

%! eol// is semidet.
eol --> "\n", !.
eol --> "\r\n", !.
eol --> eos.

%! remainder(-Rest)// is det.
remainder(Rest, Rest, []).

%! prolog_var_name(-Name)// is semidet.
prolog_var_name(Name) -->
    [C],
    { code_type(C, prolog_var_start) }, !,
    name_rest(Codes),
    { atom_codes(Name, [C|Codes]) }.

name_rest([C|Codes]) --> [C], { code_type(C, prolog_identifier_continue) }, !, name_rest(Codes).
name_rest([]) --> [].

%! atom(+Atomic)// is semidet.
atom(Atomic, Codes, Rest) :-
    must_be(nonvar, Atomic),
    format(codes(Text, Rest), '~w', [Atomic]),
    Codes = Text.

%! csym(?Symbol)// is semidet.
csym(Symbol) -->
    (   { nonvar(Symbol) }
    ->  atom(Symbol)
    ;   [First], { code_type(First, csymf) }, symbol_rest(Rest), { atom_codes(Symbol, [First|Rest]) }
    ).

symbol_rest(Codes) --> ( [Code], { code_type(Code, csym) } -> { Codes = [Code|Rest] }, symbol_rest(Rest) ; { Codes = [] } ).
