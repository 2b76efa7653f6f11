% M. F. Porter's algorithm for stripping English suffixes. A word is a list of its letters, last first.

stemmed(Word, Stem) :-
    (   Word = [_, _, _|_]
    ->  foldl(call, [plural, participle, final_y, suffix(2), suffix(3), suffix(4), final_e, final_l], Word, Stem)
    ;   Stem = Word
    ).

ends(Word, Suffix, Rest) :- atom_chars(Suffix, Letters), reverse(Letters, Back), append(Back, Rest, Word).

plural(Word, Stem) :-
    ( member(Old-New, [sses-ss, ies-i, ss-ss, s-'']), ends(Word, Old, Rest) -> ends(Stem, New, Rest) ; Stem = Word ).

participle(Word, Stem) :-
    (   ends(Word, eed, Rest)
    ->  ( measure(Rest, M), M > 0 -> Stem = [e, e|Rest] ; Stem = Word )
    ;   ( ends(Word, ed, Rest) ; ends(Word, ing, Rest) ), has_vowel(Rest)
    ->  (   member(End, [at, bl, iz]), ends(Rest, End, _) -> Stem = [e|Rest]
        ;   Rest = [Twice, Twice|Front], \+ is_vowel(Rest), \+ memberchk(Twice, [l, s, z]) -> Stem = [Twice|Front]
        ;   measure(Rest, 1), is_short(Rest) -> Stem = [e|Rest]
        ;   Stem = Rest
        )
    ;   Stem = Word
    ).

final_y(Word, Stem) :- ( Word = [y|Rest], has_vowel(Rest) -> Stem = [i|Rest] ; Stem = Word ).

% Only the first suffix that the word has is considered.
suffix(Step, Word, Stem) :-
    suffixes(Step, Least, Rules),
    (   once(( member(Old-New, Rules), ends(Word, Old, Rest),
            ( Old == ion -> memberchk(Rest, [[s|_], [t|_]]) ; true ) )),
        measure(Rest, M), M >= Least
    ->  ends(Stem, New, Rest)
    ;   Stem = Word
    ).

suffixes(2, 1, [ational-ate, tional-tion, enci-ence, anci-ance, izer-ize, bli-ble, alli-al, entli-ent, eli-e, ousli-ous,
    ization-ize, ation-ate, ator-ate, alism-al, iveness-ive, fulness-ful, ousness-ous, aliti-al, iviti-ive, biliti-ble,
    logi-log]).
suffixes(3, 1, [icate-ic, ative-'', alize-al, iciti-ic, ical-ic, ful-'', ness-'']).
suffixes(4, 2, [al-'', ance-'', ence-'', er-'', ic-'', able-'', ible-'', ant-'', ement-'', ment-'', ent-'', ion-'',
    ou-'',
    ism-'', ate-'', iti-'', ous-'', ive-'', ize-'']).

final_e(Word, Stem) :-
    ( Word = [e|Rest], measure(Rest, M), ( M > 1 ; M =:= 1, \+ is_short(Rest) ) -> Stem = Rest ; Stem = Word ).

final_l(Word, Stem) :- ( Word = [l, l|Rest], measure(Word, M), M > 1 -> Stem = [l|Rest] ; Stem = Word ).

is_vowel([Letter|Front]) :- ( Letter == y -> Front \== [], \+ is_vowel(Front) ; memberchk(Letter, [a, e, i, o, u]) ).

has_vowel(Word) :- append(_, Front, Word), is_vowel(Front), !.

% How often a consonant follows a vowel.
measure(Word, Count) :-
    aggregate_all(count, ( append(_, [Letter|Front], Word), is_vowel(Front), \+ is_vowel([Letter|Front]) ), Count).

is_short([Last, Middle, First|Front]) :-
    \+ memberchk(Last, [w, x, y]),
    \+ is_vowel([Last, Middle, First|Front]), is_vowel([Middle, First|Front]), \+ is_vowel([First|Front]).
