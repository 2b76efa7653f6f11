:- module(sgml, [
    load_xml/3, load_html/3, load_sgml/3, load_xml_file/2, load_html_file/2, load_sgml_file/2, load_structure/3, dtd/2,
    new_sgml_parser/2, free_sgml_parser/1, set_sgml_parser/2, get_sgml_parser/2, sgml_parse/2, xml_quote_cdata/2,
    xml_quote_cdata/3, xml_quote_attribute/2, xml_quote_attribute/3, xml_name/1, xml_name/2, xml_basechar/1,
    xml_ideographic/1, xml_combining_char/1, xml_digit/1, xml_extender/1, iri_xml_namespace/2, iri_xml_namespace/3,
    xml_is_dom/1, xsd_number_string/2, xsd_time_string/3, new_dtd/2, free_dtd/1, load_dtd/2, load_dtd/3, open_dtd/3,
    dtd_property/2
]).

:- meta_predicate sgml_parse(+, :).

%! load_xml(+Source, -Content, +Options) is det.
load_xml(Source, Content, Options) :- load_as(xml, Source, Content, Options).

%! load_html(+Source, -Content, +Options) is det.
load_html(Source, Content, Options) :- load_as(html5, Source, Content, Options).

%! load_sgml(+Source, -Content, +Options) is det.
load_sgml(Source, Content, Options) :- load_as(sgml, Source, Content, Options).

%! load_xml_file(+File, -Content) is det.
load_xml_file(File, Content) :- load_xml(File, Content, []).

%! load_html_file(+File, -Content) is det.
load_html_file(File, Content) :- load_html(File, Content, []).

%! load_sgml_file(+File, -Content) is det.
load_sgml_file(File, Content) :- load_sgml(File, Content, []).

load_as(Dialect, Source, Content, Options) :-
    append(Options, [dialect(Dialect)], All),
    load_structure(Source, Content, All).

%! load_structure(+Source, -Content, +Options) is det.
load_structure(Source, Content, Options) :-
    must_be(list, Options),
    ( option(encoding(_), Options) -> Opening = Options ; Opening = [type(binary)] ),
    setup_call_cleanup(
        open_any(Source, read, In, Close, Opening), parsed(In, Options, Found, Problems), close_any(Close)),
    ( option(file(Name), Options) -> true ; atomic(Source), \+ is_stream(Source) -> Name = Source ; Name = input ),
    reported(Problems, Name, Options),
    Content = Found.

% The reader lets the last of an option win.
parsed(In, Options, Content, Problems) :-
    ( option(dtd(Dtd), Options), nonvar(Dtd), Dtd \= dtd(html) -> number_of(Dtd, Own) ; Own = none ),
    findall(entity(Name, Value), declared(Own, entity(Name, Value)), Entities),
    append(Options, Entities, All),
    maplist(unary, All, Unary),
    reverse(Unary, Reversed),
    '$markup_read'(In, Reversed, Parsed, Malformed),
    option(dialect(Dialect), Options, sgml),
    ( memberchk(Dialect, [sgml, xml]) -> validated(Own, Dialect, Parsed, Read, Invalid) ; Read = Parsed, Invalid = [] ),
    append(Malformed, Invalid, Problems),
    ( ( Own == none ; option(defaults(false), Options) ) -> Content = Read ; maplist(with_defaults(Own), Read, Content) ).

unary(Option, Unary) :-
    (   Option = entity(Name, Value) -> Unary = entity(Name-Value)
    ;   Option = xmlns(Name, Uri) -> Unary = xmlns(Name-Uri)
    ;   Option = xmlns(Uri) -> Unary = xmlns(''-Uri)
    ;   Unary = Option
    ).

reported(Problems, Name, Options) :-
    (   Problems = [Line-Message|_], option(max_errors(0), Options)
    ->  throw(error(syntax_error(Message), file(Name, Line, 0, 0)))
    ;   option(syntax_errors(quiet), Options)
    ->  true
    ;   forall(member(Line-Message, Problems), ( ( Line > 0 -> Place = Name:Line ; Place = Name ),
                                                print_message(warning, format("~w: ~w", [Place, Message])) ))
    ).

%! dtd(+Type, -Dtd) is det.
dtd(Type, dtd(html)) :- ( memberchk(Type, [html, html4, html5]) -> true ; existence_error(dtd, Type) ).

% A parser is sgml_parser(Options, Open, Current). Open names the elements around the event being reported, and
% Current is content(Nodes) while a begin handler runs and has not taken them.

%! new_sgml_parser(-Parser, +Options) is det.
new_sgml_parser(sgml_parser(Options, [], none), Options) :- must_be(list, Options).

%! free_sgml_parser(+Parser) is det.
free_sgml_parser(Parser) :- nb_setarg(1, Parser, []).

%! set_sgml_parser(+Parser, +Option) is det.
set_sgml_parser(Parser, Option) :- arg(1, Parser, Options), nb_setarg(1, Parser, [Option|Options]).

%! get_sgml_parser(+Parser, ?Property) is semidet.
get_sgml_parser(sgml_parser(Options, Open, _), Property) :-
    (   Property = context(Elements) -> Elements = Open
    ;   Property = dialect(Dialect) -> option(dialect(Dialect), Options, sgml)
    ;   Property = file(_) -> option(Property, Options)
    ;   domain_error(sgml_parser_property, Property)
    ).

%! sgml_parse(+Parser, :Options) is det.
sgml_parse(Parser, Module:Options) :-
    Parser = sgml_parser(Own, _, Current),
    (   option(parse(content), Options), Current = content(Content)
    ->  nb_linkarg(3, Parser, none)
    ;   ( option(parse(Unit), Options) -> must_be(oneof([file]), Unit) ; true ),
        ( option(source(In), Options) -> true ; existence_error(option, source) ),
        append(Options, Own, All),
        parsed(In, All, Content, Problems),
        option(file(Name), All, input),
        (   memberchk(call(error, Handler), Options)
        ->  forall(member(_-Message, Problems), call(Module:Handler, error, Message, Parser))
        ;   reported(Problems, Name, All)
        ),
        ( memberchk(call(_, _), Options) -> maplist(announced(Parser, Module:Options), Content) ; true )
    ),
    ignore(memberchk(document(Content), Options)).

announced(Parser, Handlers, element(Name, Attributes, Content)) :-
    !,
    arg(2, Parser, Open),
    setarg(2, Parser, [Name|Open]),
    nb_linkarg(3, Parser, content(Content)),
    event(begin, [Name, Attributes, Parser], Handlers),
    (   arg(3, Parser, content(_))
    ->  maplist(announced(Parser, Handlers), Content),
        event(end, [Name, Parser], Handlers)
    ;   true
    ),
    setarg(2, Parser, Open).
announced(Parser, Handlers, pi(Text)) :- !, event(pi, [Text, Parser], Handlers).
announced(Parser, Handlers, Text) :- event(cdata, [Text, Parser], Handlers).

event(Event, Arguments, Module:Options) :-
    ( memberchk(call(Event, Handler), Options) -> Goal =.. [call, Module:Handler|Arguments], ignore(\+ Goal) ; true ).

%! xml_quote_cdata(+Text, -Quoted) is det.
xml_quote_cdata(Text, Quoted) :- xml_quote_cdata(Text, Quoted, ascii).

%! xml_quote_cdata(+Text, -Quoted, +Encoding) is det.
xml_quote_cdata(Text, Quoted, Encoding) :- quoted(Text, "<>&", Encoding, Quoted).

%! xml_quote_attribute(+Text, -Quoted) is det.
xml_quote_attribute(Text, Quoted) :- xml_quote_attribute(Text, Quoted, ascii).

%! xml_quote_attribute(+Text, -Quoted, +Encoding) is det.
xml_quote_attribute(Text, Quoted, Encoding) :- quoted(Text, "<>&\"", Encoding, Quoted).

quoted(Text, Special, Encoding, Quoted) :-
    '$markup_quote'(Text, Special, Encoding, String),
    ( atom_string(Text, String) -> Quoted = Text ; string(Text) -> Quoted = String ; atom_string(Quoted, String) ).

%! xml_name(+Text) is semidet.
xml_name(Text) :- xml_name(Text, ascii).

%! xml_name(+Text, +Encoding) is semidet.
xml_name(Text, Encoding) :-
    atom_chars(Text, [First|Rest]),
    starts_name(First),
    maplist(continues_name, Rest),
    xml_quote_cdata(Text, Text, Encoding).

starts_name(Char) :- ( Char == (:) -> true ; char_type(Char, csymf) ).

continues_name(Char) :- ( memberchk(Char, [:, '.', -, '\xB7\']) -> true ; char_type(Char, csym) ).

%! iri_xml_namespace(+Iri, -Namespace) is semidet.
iri_xml_namespace(Iri, Namespace) :- iri_xml_namespace(Iri, Namespace, _).

%! iri_xml_namespace(+Iri, -Namespace, -Local) is semidet.
iri_xml_namespace(Iri, Namespace, Local) :-
    (   atom_concat(Front, Back, Iri), Front \== '', \+ sub_atom(Back, _, _, _, :), xml_name(Back, utf8)
    ->  Namespace = Front, Local = Back
    ).

%! xml_is_dom(@Term) is semidet.
xml_is_dom(Term) :- nonvar(Term), ( is_list(Term) -> maplist(is_node, Term) ; Term = element(_, _, _), is_node(Term) ).

is_node(Node) :-
    nonvar(Node),
    (   Node = element(Name, Attributes, Content)
    ->  ground(Name-Attributes), is_list(Attributes), forall(member(Each, Attributes), Each = (_=_)),
        is_list(Content), maplist(is_node, Content)
    ;   Node = pi(Text) -> atom(Text)
    ;   atom(Node) -> true
    ;   string(Node)
    ).
