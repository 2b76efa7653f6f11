:- module(pcre, [
    re_config/1, re_compile/3, re_flush/0, re_match/2, re_match/3, re_matchsub/3, re_matchsub/4, re_foldl/6, re_split/3,
    re_split/4, re_replace/4, re_replace/5
]).

:- meta_predicate re_foldl(3, +, +, ?, ?, +).

%! re_compile(+Pattern, -Regex, +Options) is det.
re_compile(Pattern, Regex, Options) :- compiled(Pattern, Options, Regex, _, _).

% Gives the names of the groups, and the options of the call, of the flags and of the compiled pattern, in that order.
compiled(Pattern, Options, Regex, Names, All) :-
    must_be(list, Options),
    (   nonvar(Pattern), Pattern = Plain/Flags
    ->  atom_chars(Flags, Letters), maplist(flag_option, Letters, Flagged), append(Flagged, Options, More),
        compiled(Plain, More, Regex, Names, All)
    ;   '$re_properties'(Pattern, Names, Own)
    ->  Regex = Pattern, append(Options, Own, All)
    ;   forall(( member(Option, Options), invalid(Option) ), type_error(option, Option)),
        aggregate_all(sum(Bit), java_flag(Options, Bit), Bits),
        '$re_compile'(Pattern, Bits, Options, Regex),
        '$re_properties'(Regex, Names, _),
        All = Options
    ).

flag_option(Letter, Option) :-
    (   memberchk(Letter-Found, [i-caseless(true), m-multiline(true), s-dotall(true), x-extended(true), g-global(true),
            a-capture_type(atom), n-capture_type(atom), r-capture_type(range), t-capture_type(term)])
    ->  Option = Found
    ;   existence_error(re_flag, Letter)
    ).

% The values are those of java.util.regex.Pattern, and of PerlPattern.
java_flag(Options, 1) :- \+ ( option(newline(Kind), Options), Kind \== lf ).
java_flag(Options, 2) :- once(( option(caseless(true), Options) ; option(case(false), Options) )).
java_flag(Options, 4) :- option(extended(true), Options).
java_flag(Options, 8) :- option(multiline(true), Options).
java_flag(Options, 32) :- option(dotall(true), Options).
java_flag(Options, 256) :- option(ucp(true), Options).
java_flag(Options, 4096) :- once(( option(ungreedy(true), Options) ; option(greedy(false), Options) )).
java_flag(Options, 8192) :- once(( option(no_auto_capture(true), Options) ; option(auto_capture(false), Options) )).
java_flag(Options, 16384) :- option(dollar_endonly(true), Options).

invalid(compat(_)).
invalid(newline(Kind)) :- \+ memberchk(Kind, [any, anycrlf, cr, lf, crlf, nul]).

%! re_config(?Setting) is nondet.
re_config(Setting) :-
    All = [version(java), unicode(true), jit(false), newline2(lf), bsr2(unicode), stackrecurse(true), never_backslash_c(true)],
    ( var(Setting) -> member(Setting, All) ; must_be(compound, Setting), memberchk(Setting, All) ).

%! re_flush is det.
re_flush :- '$re_flush'.

%! re_match(+Pattern, +Text) is semidet.
re_match(Pattern, Text) :- re_match(Pattern, Text, []).

%! re_match(+Pattern, +Text, +Options) is semidet.
re_match(Pattern, Text, Options) :-
    compiled(Pattern, Options, Regex, _, All), '$re_matches'(Regex, Text, All, 1, [_], _).

%! re_matchsub(+Pattern, +Text, -Groups) is semidet.
re_matchsub(Pattern, Text, Groups) :- re_matchsub(Pattern, Text, Groups, []).

%! re_matchsub(+Pattern, +Text, -Groups, +Options) is semidet.
re_matchsub(Pattern, Text, Groups, Options) :-
    compiled(Pattern, Options, Regex, Names, All),
    '$re_matches'(Regex, Text, All, 1, [Match], _),
    match_dict(Names, All, Match, Found),
    Groups = Found.

%! re_foldl(:Goal, +Pattern, +Text, ?Start, ?End, +Options) is nondet.
re_foldl(Goal, Pattern, Text, Start, End, Options) :-
    compiled(Pattern, Options, Regex, Names, All),
    '$re_matches'(Regex, Text, All, 0xFFFFFFFF, Matches, _),
    maplist(match_dict(Names, All), Matches, Dicts),
    foldl(Goal, Dicts, Start, End).

match_dict(Names, Options, Match, Dict) :-
    option(capture_type(Type), Options, string),
    keyed(Match, Names, 0, Type, Pairs),
    dict_pairs(Dict, re_match, Pairs).

keyed([], _, _, _, []).
keyed([Group|Groups], [Name|Names], Number, Usual, [Key-Value|Pairs]) :-
    group_key(Name, Number, Usual, Key, Type),
    captured(Type, Group, Value),
    Next is Number + 1,
    keyed(Groups, Names, Next, Usual, Pairs).

% A name may end in a letter that gives its group a type.
group_key(Name, Number, Usual, Key, Type) :-
    (   Name == '' -> Key = Number, Type = Usual
    ;   member(Suffix-Type, ['_S'-string, '_A'-atom, '_I'-term, '_F'-term, '_N'-term, '_T'-term, '_R'-range]),
        atom_concat(Key, Suffix, Name)
    ->  true
    ;   Key = Name, Type = Usual
    ).

captured(Type, group(Start, Length, Text), Value) :-
    (   Type == string -> Value = Text
    ;   Type == atom -> atom_string(Value, Text)
    ;   Type == range -> Value = Start-Length
    ;   Type == term -> term_string(Value, Text)
    ;   domain_error(capture_type, Type)
    ).

%! re_split(+Pattern, +Text, -Parts) is det.
re_split(Pattern, Text, Parts) :- re_split(Pattern, Text, Parts, []).

%! re_split(+Pattern, +Text, -Parts, +Options) is det.
re_split(Pattern, Text, Parts, Options) :-
    compiled(Pattern, Options, Regex, _, All),
    '$re_matches'(Regex, Text, All, 0xFFFFFFFF, Matches, [First|Gaps]),
    option(capture_type(Type), All, string),
    gap(Type, First, Front),
    foldl(split_at(Type), Matches, Gaps, Rest, []),
    Parts = [Front|Rest].

split_at(Type, [Whole|_], Gap) --> { captured(Type, Whole, Separator), gap(Type, Gap, Part) }, [Separator, Part].

gap(Type, Text, Part) :- ( Type == atom -> atom_string(Part, Text) ; Part = Text ).

%! re_replace(+Pattern, +With, +Text, -Replaced) is det.
re_replace(Pattern, With, Text, Replaced) :- re_replace(Pattern, With, Text, Replaced, []).

%! re_replace(+Pattern, +With, +Text, -Replaced, +Options) is det.
re_replace(Pattern, With, Text, Replaced, Options) :-
    compiled(Pattern, Options, Regex, Names, All),
    ( option(global(true), All) -> Most = 0xFFFFFFFF ; Most = 1 ),
    '$re_matches'(Regex, Text, All, Most, Matches, [First|Gaps]),
    text_to_string(With, String), string_codes(String, Codes),
    phrase(template(Names, Template), Codes),
    with_output_to(string(Whole), ( write(First), maplist(write_replaced(Template), Matches, Gaps) )),
    option(capture_type(Type), All, string),
    gap(Type, Whole, Replaced).

write_replaced(Template, Match, Gap) :-
    forall(member(Part, Template),
        (   Part = group(Number, Type)
        ->  ignore(( nth0(Number, Match, Group), captured(Type, Group, Value), write(Value) ))
        ;   put_char(Part)
        )),
    write(Gap).

template(Names, [Part|Parts]) -->
    (   ( `$$` -> { Part = ($) } ; `\\\\`, { Part = (\) } ) -> []
    ;   ( `$` ; `\\` ), ( `{`, key(Codes), `}` ; key(Codes) ) -> { group_named(Codes, Names, Part) }
    ;   [Code], { char_code(Part, Code) }
    ),
    !,
    template(Names, Parts).
template(_, []) --> [].

key([Code|Codes]) -->
    [Code], ( { code_type(Code, digit) } -> run(digit, Codes) ; { code_type(Code, csymf) }, run(csym, Codes) ).

run(Type, [Code|Codes]) --> [Code], { code_type(Code, Type) }, !, run(Type, Codes).
run(_, []) --> [].

group_named(Codes, Names, group(Number, Type)) :-
    name(Key, Codes),
    (   nth0(Number, Names, Name), group_key(Name, Number, string, Own, Given), memberchk(Key, [Own, Number])
    ->  ( Given == term -> Type = term ; Type = string )
    ;   existence_error(key, Key)
    ).
