:- module(dialect_printf, ['$printf'/3]).

% The formats of C's printf, which the output of XSB and IF/Prolog follows.

'$printf'(Stream, Format, Arguments) :-
    text_to_string(Format, Text),
    string_codes(Text, Codes),
    print_all(Codes, Arguments, Stream).

print_all([], Arguments, _) :- ( Arguments == [] -> true ; throw(error(format('too many arguments'), _)) ).
print_all([Code|Codes], Arguments, Stream) :-
    (   Code \== 0'%
    ->  put_code(Stream, Code), print_all(Codes, Arguments, Stream)
    ;   Codes = [0'%|Rest]
    ->  put_code(Stream, Code), print_all(Rest, Arguments, Stream)
    ;   Arguments = [Argument|Others]
    ->  (   phrase(field(Argument, Field), Codes, Rest)
        ->  write(Stream, Field), print_all(Rest, Others, Stream)
        ;   string_codes(Unknown, [Code|Codes]), domain_error(printf_format, Unknown)
        )
    ;   throw(error(format('too few arguments'), _))
    ).

field(Argument, Field) -->
    ( "-" -> { Padding = '~w~t~*|' } ; "0" -> { Padding = '~`0t~w~*|' } ; { Padding = '~t~w~*|' } ),
    count(0, Width),
    ( "." -> count(0, Digits) ; { Digits = 6 } ),
    ( "l" -> [] ; [] ),
    [Code],
    { char_code(Letter, Code),
      conversion(Letter, Digits, Argument, Template, Arguments),
      format(string(Text), Template, Arguments),
      format(string(Field), Padding, [Text, Width])
    }.

count(Before, Count) -->
    ( [Code], { code_type(Code, digit(Weight)) } -> { Now is 10 * Before + Weight }, count(Now, Count) ; { Count = Before } ).

conversion(s, _, Text, Template, [Text]) :- ( is_of_type(codes, Text) -> Template = '~s' ; Template = '~w' ).
conversion('S', _, Term, '~w', [Term]).
conversion(w, _, Term, '~w', [Term]).
conversion(q, _, Term, '~q', [Term]).
conversion(c, _, Character, Template, [Character]) :- ( integer(Character) -> Template = '~c' ; Template = '~w' ).
conversion(d, _, Integer, '~d', [Integer]).
conversion(i, _, Integer, '~d', [Integer]).
conversion(o, _, Integer, '~8r', [Integer]).
conversion(x, _, Integer, '~16r', [Integer]).
conversion('X', _, Integer, '~16R', [Integer]).
conversion(f, Digits, Number, '~*f', [Digits, Number]).
conversion(e, Digits, Number, '~*e', [Digits, Number]).
conversion(g, Digits, Number, '~*g', [Digits, Number]).
