:- module(sgml_write, [xml_write/2, xml_write/3, sgml_write/2, sgml_write/3, html_write/2, html_write/3]).

% Markup is written with markup(Stream, Dialect, Encoding, Layout, EmptyTags).

%! xml_write(+Content, +Options) is det.
xml_write(Content, Options) :- current_output(Out), xml_write(Out, Content, Options).

%! xml_write(+Stream, +Content, +Options) is det.
xml_write(Out, Content, Options) :- document(xml, Out, Content, Options).

%! sgml_write(+Content, +Options) is det.
sgml_write(Content, Options) :- current_output(Out), sgml_write(Out, Content, Options).

%! sgml_write(+Stream, +Content, +Options) is det.
sgml_write(Out, Content, Options) :- document(sgml, Out, Content, Options).

%! html_write(+Content, +Options) is det.
html_write(Content, Options) :- current_output(Out), html_write(Out, Content, Options).

%! html_write(+Stream, +Content, +Options) is det.
html_write(Out, Content, Options) :- document(html, Out, Content, Options).

document(Dialect, Out, Content, Options) :-
    ( is_list(Content) -> Nodes = Content ; Nodes = [Content] ),
    must_be(acyclic, Nodes),
    ( stream_property(Out, encoding(Encoding)) -> true ; Encoding = utf8 ),
    option(layout(Layout), Options, true),
    option(indent(Indent), Options, 0),
    option(nsmap(Map), Options, []),
    option(net(Net), Options, true),
    (   Dialect == xml, option(header(true), Options, true)
    ->  ( Encoding == iso_latin_1 -> Name = 'ISO-8859-1' ; Name = 'UTF-8' ),
        format(Out, '<?xml version="1.0" encoding="~w"?>~n~n', [Name])
    ;   true
    ),
    doctype(Out, Nodes, Options),
    tab(Out, Indent),
    maplist(root(markup(Out, Dialect, Encoding, Layout, Net), Map, Indent), Nodes).

doctype(Out, Nodes, Options) :-
    (   (   option(doctype(Type), Options) -> true
        ;   ( option(public(_), Options) ; option(system(_), Options) ), memberchk(element(Type, _, _), Nodes)
        )
    ->  option(system(System), Options, -),
        option(public(Public), Options, -),
        format(Out, '<!DOCTYPE ~w', [Type]),
        ( Public \== (-) -> format(Out, ' PUBLIC "~w"', [Public]) ; System \== (-) -> write(Out, ' SYSTEM') ; true ),
        ( System \== (-) -> format(Out, ' "~w"', [System]) ; true ),
        format(Out, '>~n~n', [])
    ;   true
    ).

% A root declares each namespace that is used below it and declared nowhere.
root(Markup, Map, Indent, Node) :-
    (   nonvar(Node), Node = element(Name, Attributes, Content)
    ->  findall(Uri, undeclared(Node, Map, Uri), Found),
        sort(Found, Uris),
        reverse(Uris, Descending),
        foldl(declaration, Descending, 1-Attributes, _-All),
        node(Markup, Map, Indent, element(Name, All, Content))
    ;   node(Markup, Map, Indent, Node)
    ).

declaration(Uri, Number-Attributes, Next-[xmlns:Prefix=Uri|Attributes]) :-
    atom_concat(xns, Number, Prefix),
    Next is Number + 1.

undeclared(element(Name, Attributes, Content), Outer, Uri) :-
    foldl(scope, Attributes, Outer, Map),
    (   ( Used = Name ; member(Used=_, Attributes) ),
        nonvar(Used), Used = Uri:_, atom(Uri), Uri \== xmlns, Uri \== xml, \+ memberchk(_=Uri, Map)
    ;   member(Node, Content), nonvar(Node), undeclared(Node, Map, Uri)
    ).

scope(Attribute, Map, More) :-
    (   Attribute = (Name=Uri), nonvar(Name),
        (   Name == xmlns
        ->  Prefix = ''
        ;   ( Name = xmlns:Prefix ; Name = ns(_, xmlns):Prefix ; atom(Name), atom_concat('xmlns:', Prefix, Name) )
        )
    ->  More = [Prefix=Uri|Map]
    ;   More = Map
    ).

written_name(Name, Map, Written) :-
    (   atom(Name) -> Written = Name
    ;   nonvar(Name), Name = Space:Local
    ->  (   Space = ns('', xmlns)
        ->  Prefix = xmlns
        ;   Space = ns(Prefix, _)
        ->  true
        ;   memberchk(Prefix=Space, Map)
        ->  true
        ;   Prefix = Space
        ),
        ( ( Prefix == '' ; Prefix == [] ) -> Written = Local ; atomic_list_concat([Prefix, Local], :, Written) )
    ;   type_error(xml_name, Name)
    ).

node(Markup, Map, Indent, Node) :-
    Markup = markup(Out, Dialect, _, _, _),
    (   var(Node) -> instantiation_error(Node)
    ;   Node = element(Name, Attributes, Content) -> element(Name, Attributes, Content, Markup, Map, Indent)
    ;   ( atom(Node) ; string(Node) ) -> escaped(Markup, "<>&\r", Node, Text), write(Out, Text)
    ;   Node = pi(Text) -> format(Out, '<?~w', [Text]), ( Dialect == xml -> write(Out, '?>') ; write(Out, >) )
    ;   type_error(sgml_content, Node)
    ).

element(Name, Attributes, Content, Markup, Outer, Indent) :-
    Markup = markup(Out, Dialect, _, Layout, Net),
    must_be(list, Content),
    foldl(scope, Attributes, Outer, Map),
    written_name(Name, Map, Tag),
    format(Out, '<~w', [Tag]),
    attributes(Attributes, Markup, Map, Indent),
    (   Content == [], Dialect == xml, Net == true
    ->  write(Out, '/>')
    ;   Content == [], Dialect == html, is_void(Tag)
    ->  write(Out, >)
    ;   write(Out, >),
        (   Dialect == html, memberchk(Tag, [script, style]), maplist(atomic, Content)
        ->  maplist(write(Out), Content)
        ;   Layout == true, \+ memberchk('xml:space'=preserve, Attributes),
            \+ memberchk(xml:space=preserve, Attributes),
            exclude(is_blank, Content, Elements), Elements \== [], maplist(subsumes_term(element(_, _, _)), Elements)
        ->  Deeper is Indent + 2,
            forall(member(Element, Elements), ( new_line(Out, Deeper), node(Markup, Map, Deeper, Element) )),
            new_line(Out, Indent)
        ;   maplist(node(Markup, Map, 0), Content)
        ),
        format(Out, '</~w>', [Tag])
    ).

is_void(Tag) :- memberchk(Tag, [area, base, br, col, embed, hr, img, input, link, meta, param, source, track, wbr]).

is_blank(Node) :- ( atom(Node) -> true ; string(Node) ), split_string(Node, "", " \t\r\n", [""]).

% Long attributes get a line each.
attributes(Attributes, Markup, Map, Indent) :-
    Markup = markup(Out, _, _, Layout, _),
    maplist(attribute(Markup, Map), Attributes, Texts),
    foldl(added_length, Texts, 0, Length),
    Deeper is Indent + 4,
    forall(member(Text, Texts), ( ( Layout == true, Length > 60 -> new_line(Out, Deeper) ; put_char(Out, ' ') ),
        write(Out, Text) )).

added_length(Text, Before, Length) :- string_length(Text, Own), Length is Before + Own + 1.

attribute(Markup, Map, Attribute, Text) :-
    ( Attribute = (Name=Value) -> true ; type_error(xml_attribute, Attribute) ),
    written_name(Name, Map, Written),
    ( is_list(Value) -> atomic_list_concat(Value, ' ', Plain) ; Plain = Value ),
    escaped(Markup, "<&\"\t\n\r", Plain, Quoted),
    format(string(Text), '~w="~w"', [Written, Quoted]).

escaped(markup(_, _, Encoding, _, _), Special, Text, Quoted) :- '$markup_quote'(Text, Special, Encoding, Quoted).

new_line(Out, Indent) :-
    Tabs is Indent // 8, Spaces is Indent mod 8, format(Out, "~n~*c~*c", [Tabs, 0'\t, Spaces, 0'\s]).
