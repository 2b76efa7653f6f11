% A DTD is dtd(Number), and its declarations are facts. A document that is read with one gets its entities and the
% defaults of its attributes. It is also validated. Nothing that the DTD names outside itself is read.

:- dynamic declared/2.
:- dynamic written/3.

%! new_dtd(+Type, -Dtd) is det.
new_dtd(Type, dtd(Number)) :- must_be(atom, Type), flag('$dtds', Number, Number + 1), assertz(declared(Number, doctype(Type))).

%! free_dtd(+Dtd) is det.
free_dtd(Dtd) :- ( Dtd == dtd(html) -> true ; number_of(Dtd, Number), retractall(declared(Number, _)) ).

number_of(Dtd, Number) :- must_be(nonvar, Dtd), ( Dtd = dtd(Number), declared(Number, doctype(_)) -> true ; domain_error(dtd, Dtd) ).

%! load_dtd(+Dtd, +File) is det.
load_dtd(Dtd, File) :- load_dtd(Dtd, File, []).

%! load_dtd(+Dtd, +File, +Options) is det.
load_dtd(Dtd, File, Options) :-
    number_of(Dtd, Number),
    read_file_to_codes(File, Codes, Options),
    declarations(Number, Codes, []).

%! open_dtd(+Dtd, +Options, -Stream) is det.
open_dtd(Dtd, Options, Stream) :-
    number_of(Dtd, Number),
    open_prolog_stream('library(sgml)', write, Stream, Options),
    assertz(written(Stream, Number, "")).

stream_write(Stream, Text) :- once(written(Stream, Number, _)), assertz(written(Stream, Number, Text)).

stream_close(Stream) :-
    once(written(Stream, Number, _)),
    findall(Text, retract(written(Stream, _, Text)), Texts),
    atomic_list_concat(Texts, Whole),
    atom_codes(Whole, Codes),
    declarations(Number, Codes, []).

%! dtd_property(+Dtd, ?Property) is nondet.
dtd_property(Dtd, Property) :- number_of(Dtd, Number), must_be(nonvar, Property), property(Property, Number).

property(elements(Names), Number) :- !, findall(Name, declared(Number, element(Name, _, _)), Names).
property(entities(Names), Number) :- !, findall(Name, declared(Number, entity(Name, _)), Names).
property(notations(Names), Number) :- !, findall(Name, declared(Number, notation(Name, _)), Names).
property(attributes(Element, Names), Number) :- !, findall(Name, declared(Number, attribute(Element, Name, _, _)), Names).
property(Property, Number) :- declared(Number, Property).

with_defaults(Number, Node, Full) :-
    (   Node = element(Name, Given, Content)
    ->  findall(Key = Value,
                ( declared(Number, attribute(Name, Key, _, Default)), memberchk(Default, [default(Value), fixed(Value)]), \+ memberchk(Key = _, Given) ),
                Added),
        append(Given, Added, Attributes),
        maplist(with_defaults(Number), Content, Inner),
        Full = element(Name, Attributes, Inner)
    ;   Full = Node
    ).

declarations(_, [], []) :- !.
declarations(Number) -->
    (   `<!--`, skipped(`-->`) -> []
    ;   `<?`, skipped(`>`) -> []
    ;   `<!`, tokens(Number, [Keyword|Tokens]), { downcase_atom(Keyword, Kind), phrase(declaration(Kind, Facts), Tokens) }
    ->  { forall(member(Fact, Facts), assertz(declared(Number, Fact))) }
    ;   parameter(Number, Codes) -> { declarations(Number, Codes, []) }
    ;   [Code], { code_type(Code, space) } -> []
    ;   { syntax_error(illegal_dtd_declaration) }
    ),
    declarations(Number).

skipped(End, Codes, Rest) :- append(_, Later, Codes), append(End, Rest, Later), !.

parameter(Number, Codes) --> `%`, word(Name), ( `;` -> [] ; [] ), { declared(Number, parameter(Name, Text)), !, atom_codes(Text, Codes) }.

word(Word) --> letters([First|Others]), { atom_codes(Word, [First|Others]) }.

letters(Codes) --> ( [Code], { code_type(Code, csym) ; memberchk(Code, `-.:#`) } -> { Codes = [Code|More] }, letters(More) ; { Codes = [] } ).

% The tokens up to the end of a declaration: words, marks, and text(Atom) for what is quoted.
tokens(Number, Tokens) -->
    (   `>` -> { Tokens = [] }
    ;   `--`, skipped(`--`) -> tokens(Number, Tokens)
    ;   parameter(Number, Codes) -> { append(Codes, `>`, Ended), tokens(Number, Own, Ended, []), append(Own, More, Tokens) }, tokens(Number, More)
    ;   word(Word) -> { Tokens = [Word|More] }, tokens(Number, More)
    ;   [Quote], { memberchk(Quote, `"'`) } -> quoted(Number, Quote, Codes), { atom_codes(Text, Codes), Tokens = [text(Text)|More] }, tokens(Number, More)
    ;   [Code], { code_type(Code, space) -> Tokens = More ; char_code(Mark, Code), Tokens = [Mark|More] }, tokens(Number, More)
    ).

quoted(Number, Quote, Codes) -->
    (   [Quote] -> { Codes = [] }
    ;   parameter(Number, Own) -> { append(Own, More, Codes), length(Own, Length), ( Length > 100000 -> resource_error(xml_entities) ; true ) }, quoted(Number, Quote, More)
    ;   `&#`, letters(Digits), `;`, { Digits = [0'x|_] -> number_codes(Code, [0'0|Digits]) ; number_codes(Code, Digits) }
    ->  { Codes = [Code|More] }, quoted(Number, Quote, More)
    ;   [Code], { Codes = [Code|More] }, quoted(Number, Quote, More)
    ).

declaration(entity, [parameter(Name, Text)]) --> ['%', Name, text(Text)].
declaration(entity, [entity(Name, Text)]) --> [Name], ( keyword(cdata) ; [] ), [text(Text)].
declaration(entity, []) --> ( ['%'] ; [] ), [_], ( keyword(system) ; keyword(public) ), rest(_).
declaration(notation, [notation(Name, Place)]) -->
    [Name],
    ( keyword(system), [text(File)], { Place = [system(File)] } ; keyword(public), [text(Id)], rest(_), { Place = [public(Id)] } ).
declaration(element, Facts) -->
    names(Names),
    ( omission(Open), omission(Close) ; { Open = false, Close = false } ),
    model(Model),
    ( [-], names(_) -> [] ; [] ),
    ( [+], names(Anywhere) -> [] ; { Anywhere = [] } ),
    rest(_),
    { findall(included(Name), member(Name, Anywhere), Included),
      findall(element(Name, omit(Open, Close), Model), member(Name, Names), Facts, Included) }.
declaration(attlist, Facts) -->
    names(Names),
    attributes(Each),
    { findall(attribute(Name, Key, Type, Default), ( member(Name, Names), member(Key-Type-Default, Each) ), Facts) }.

rest(Tokens, Tokens, []).

keyword(Keyword) --> [Word], { atom(Word), downcase_atom(Word, Keyword) }.

names(Names) --> ( ['('] -> choices(Names) ; [Name], { Names = [Name] } ).

choices([Name|Names]) --> [Name], ( [')'] -> { Names = [] } ; [_], choices(Names) ).

omission(false) --> [-].
omission(true) --> keyword(o).

model(Model) --> keyword(Model), { memberchk(Model, [empty, any, cdata, rcdata]) }, !.
model(Model) --> part(Model).

part(Part) -->
    ( ['('] -> group(Plain) ; keyword('#pcdata') -> { Plain = '#pcdata' } ; [Plain] ),
    ( [Mark], { memberchk(Mark, [*, +, ?]) }, \+ ['('] -> { Part =.. [Mark, Plain] } ; { Part = Plain } ).

group(Group) --> part(First), ( [')'] -> { Group = First } ; [Mark], group(Rest), { Group =.. [Mark, First, Rest] } ).

attributes([Key-Type-Default|More]) --> [Key], !, type(Type), default(Default), attributes(More).
attributes([]) --> [].

type(Type) -->
    (   ['('] -> choices(Names), { Type = nameof(Names) }
    ;   keyword(notation) -> names(Names), { Type = notation(Names) }
    ;   keyword(Word),
        { memberchk(Word-One, [idrefs-idref, entities-entity, nmtokens-nmtoken, names-name, numbers-number]) -> Type = list(One) ; Type = Word }
    ).

default(Default) -->
    (   keyword('#fixed') -> value(Value), { Default = fixed(Value) }
    ;   keyword(Word), { atom_concat(#, Default, Word) } -> []
    ;   value(Value), { Default = default(Value) }
    ).

value(Value) --> ( [text(Value)] -> [] ; [Value] ).
