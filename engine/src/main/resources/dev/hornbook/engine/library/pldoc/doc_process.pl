:- module(pldoc_process, [doc_comment/4, doc_file_has_comments/1, is_structured_comment/2, process_comments/3]).

:- use_module(library(pldoc/doc_wiki)).
:- use_module(library(pldoc/doc_modes)).
:- use_module(library(dcg/basics)).

% The object, File:Line, the summary, the text, and the modes that it declares as Head-Determinism.
:- dynamic comment/5.

%! doc_comment(?Object, -Place, -Summary, -Comment) is nondet.
doc_comment(Object, Place, Summary, Comment) :- comment(Object, Place, Summary, Comment, _).

%! doc_file_has_comments(?File) is semidet.
doc_file_has_comments(File) :- once(comment(_, File:_, _, _, _)).

%! is_structured_comment(+Comment, -Prefixes) is semidet.
is_structured_comment(Comment, Prefixes) :-
    ( Comment = _-Text -> true ; Text = Comment ),
    string_codes(Text, Codes),
    once(phrase(structured_comment(Prefixes, _), Codes, _)).

% Packs call this with its module. A line of nothing but percent signs only divides a file.
structured_comment(["%"], percent_bang) --> "%!", white.
structured_comment(["%"], percent_percent) --> "%%", white, \+ ruling.
structured_comment(["/**", " *"], block) --> "/**", blank.

ruling --> string_without(`\n`, Codes), { forall(member(Code, Codes), memberchk(Code, `% \t`)) }.

%! process_comments(+Comments, +Position, +File) is det.
process_comments(Comments, _, File) :-
    prolog_load_context(module, Module),
    forall(( member(Position-Text, Comments), is_structured_comment(Text, Prefixes) ),
           (   stream_position_data(line_count, Position, Line),
               string_codes(Text, Codes),
               indented_lines(Codes, Prefixes, Lines),
               retractall(comment(_, File:Line, _, _, _)),
               forall(subject(Lines, Object, Summary, Modes), keep(Module:Object, File:Line, Summary, Text, Modes))
           )).

% A file that is loaded again replaces what it said of the object.
keep(Object, File:Line, Summary, Text, Modes) :-
    retractall(comment(Object, File:_, _, _, _)),
    assertz(comment(Object, File:Line, Summary, Text, Modes)).

subject([_-First|_], module(Title), Title, []) :-
    phrase(( "<module>", whites ), First, Codes),
    !,
    atom_codes(Title, Codes).
subject(Lines, Indicator, Summary, Modes) :-
    'library(pldoc_modes)':declared_modes(Lines, Declared, Body),
    summary(Body, Summary),
    pairs_keys(Declared, Indicators),
    list_to_set(Indicators, Distinct),
    member(Indicator, Distinct),
    findall(Mode, member(Indicator-Mode, Declared), Modes).

% The first sentence of the first paragraph.
summary([_-[]|Lines], Summary) :- !, summary(Lines, Summary).
summary(Lines, Summary) :-
    once(( append(Paragraph, [_-[]|_], Lines) ; Paragraph = Lines )),
    findall(Line, ( member(_-Codes, Paragraph), string_codes(Line, Codes) ), Texts),
    atomic_list_concat(Texts, ' ', Joined),
    normalize_space(string(Text), Joined),
    (   sub_string(Text, Before, _, _, ". ") -> Length is Before + 1, sub_string(Text, 0, Length, _, Summary)
    ;   ( Text == "" ; sub_string(Text, _, _, 0, ".") ) -> Summary = Text
    ;   string_concat(Text, ".", Summary)
    ).
