:- module(html_write, [
    html_set_options/1, html_current_option/1, html_meta/1, html//1, html_begin//1, html_end//1, html_quoted//1,
    html_quoted_attribute//1, page//1, page//2, page//3, reply_html_page/2, reply_html_page/3, html_post//2,
    html_receive//1, html_receive//2, html_root_attribute//2, xhtml_ns//2, print_html/1, print_html/2,
    html_print_length/2, op(1150, fx, html_meta), html/4
]).

% html//1 gives tokens: texts, nl(Count) for at least so many newlines, and mailbox/2 for content that moves.

:- meta_predicate html(:, ?, ?).
:- meta_predicate page(:, ?, ?).
:- meta_predicate page(:, :, ?, ?).
:- meta_predicate page(+, :, :, ?, ?).
:- meta_predicate html_post(+, :, ?, ?).
:- meta_predicate html_receive(+, 3, ?, ?).
:- meta_predicate reply_html_page(:, :).
:- meta_predicate reply_html_page(+, :, :).
:- meta_predicate html_meta(:).
:- multifile expand/3, expand_attribute_value/3, layout/3.
:- dynamic chosen/1.

%! html_set_options(+Options) is det.
html_set_options(Options) :-
    must_be(list, Options),
    forall(member(Option, Options), choose(Option)).

choose(Option) :-
    (   compound(Option), functor(Option, Name, 1), memberchk(Name, [dialect, doctype, content_type])
    ->  true
    ;   domain_error(html_option, Option)
    ),
    ( Option = dialect(Dialect) -> must_be(oneof([html, html4, html5, xhtml]), Dialect) ; true ),
    functor(Earlier, Name, 1),
    retractall(chosen(Earlier)),
    assertz(chosen(Option)).

%! html_current_option(?Option) is nondet.
html_current_option(Option) :-
    member(Usual, [dialect(html5), doctype(html), content_type('text/html; charset=UTF-8')]),
    functor(Usual, Name, 1),
    functor(Option, Name, 1),
    functor(Own, Name, 1),
    ( chosen(Own) -> Option = Own ; Option = Usual ).

%! html_meta(:Heads) is det.
html_meta(Module:Heads) :-
    comma_list(Heads, List),
    forall(member(Head, List), ( mapargs(meta_argument, Head, Plain), meta_predicate(Module:Plain) )).

meta_argument(Given, Mode) :- ( Given == html -> Mode = (:) ; Mode = Given ).

%! html(:Content)// is det.
html(Module:Content) --> content(Content, Module).

content(Content, Module) --> ( { is_list(Content) } -> items(Content, Module) ; item(Content, Module) ).

items([], _) --> [].
items([Item|Items], Module) --> item(Item, Module), items(Items, Module).

item(Item, _) --> { var(Item) }, !, { instantiation_error(Item) }.
item(Item, _) --> expand(Item), !.
item(Items, Module) --> { is_list(Items) }, !, items(Items, Module).
item(Text, _) --> { atomic(Text) }, !, html_quoted(Text).
item(\Raw, Module) --> { is_list(Raw) }, !, foldl(raw(Module), Raw).
item(\Rule, Module, Tokens, Rest) :- !, once(call(Module:Rule, Tokens, Rest)).
item(Module:Content, _) --> !, content(Content, Module).
item(Format-Arguments, Module) --> !, { format(string(Text), Format, Module:Arguments) }, html_quoted(Text).
item(&(Entity), _) --> !, ( { integer(Entity) } -> ['&#'] ; [&] ), [Entity, ;].
item(element(Tag, Attributes, Content), Module) --> !, element(Tag, Attributes, Content, Module).
item(Element, Module) -->
    (   { Element =.. [Tag, Only] }
    ->  ( { layout_of(Tag, _, empty) } -> element(Tag, Only, [], Module) ; element(Tag, [], Only, Module) )
    ;   { Element =.. [Tag, Attributes, Content] }
    ->  element(Tag, Attributes, Content, Module)
    ;   { type_error(html, Element) }
    ).

raw(_, Text) --> { var(Text) }, !, { instantiation_error(Text) }.
raw(Module, \Rule) --> !, item(\Rule, Module).
raw(_, Format-Arguments) --> !, { format(string(Text), Format, Arguments) }, [Text].
raw(_, Text) --> { must_be(atomic, Text) }, [Text].

element(Tag, Attributes, Content, Module) -->
    open_tag(Tag, Attributes),
    ( { memberchk(Tag, [script, style]) } -> script(Content, Module) ; content(Content, Module) ),
    html_end(Tag).

% Entities mean nothing in a script, so only an end tag in its text is broken up.
script(Content, Module) -->
    (   { nonvar(Content), Content = Other:Inner } -> script(Inner, Other)
    ;   { is_list(Content) } -> foldl(script_part(Module), Content)
    ;   script_part(Module, Content)
    ).

script_part(Module, Part) -->
    (   { atomic(Part) }
    ->  { atomic_list_concat(Pieces, '</', Part), atomic_list_concat(Pieces, '<\\/', Safe) }, [Safe]
    ;   item(Part, Module)
    ).

%! html_begin(+Element)// is det.
html_begin(Element) --> { Element =.. [Tag|Attributes] }, open_tag(Tag, Attributes).

open_tag(Tag, Attributes) -->
    { layout_of(Tag, Open, Close) },
    ( { Open = Before-_ } -> [nl(Before)] ; [] ),
    [<, Tag],
    ( { is_list(Attributes) } -> foldl(attribute, Attributes) ; attribute(Attributes) ),
    ( { Tag == html } -> html_receive(html_begin), ( { chosen(dialect(xhtml)) } -> html_receive(xmlns) ; [] ) ; [] ),
    ( { Close == empty, chosen(dialect(xhtml)) } -> ['/>'] ; [>] ),
    ( { Open = _-After } -> [nl(After)] ; [] ).

%! html_end(+Element)// is det.
html_end(Element) -->
    { functor(Element, Tag, _), layout_of(Tag, _, Close) },
    (   { Close == empty } -> []
    ;   { Close = Before-After } -> [nl(Before), </, Tag, >, nl(After)]
    ;   [</, Tag, >]
    ).

attribute(Attribute) -->
    (   { var(Attribute) } -> { instantiation_error(Attribute) }
    ;   { Attribute = (Name=Value) ; Attribute =.. [Name, Value] }
    ->  [' '], ( { Name = Space:Local } -> [Space, :, Local] ; [Name] ), ['="'], attribute_value(Value), ['"']
    ;   { must_be(atom, Attribute) }, [' ', Attribute]
    ).

attribute_value(Value) --> { var(Value) }, !, { instantiation_error(Value) }.
attribute_value([]) --> !.
attribute_value(Value) --> { atomic(Value) }, !, html_quoted_attribute(Value).
attribute_value(Value) --> expand_attribute_value(Value), !.
attribute_value([Word|Words]) --> !, attribute_value(Word), ( { Words == [] } -> [] ; [' '], attribute_value(Words) ).
attribute_value(Front+Back) --> !,
    attribute_value(Front),
    (   { Back == [] } -> []
    ;   { is_list(Back) } -> { uri_query_components(Query, Back) }, [?], html_quoted_attribute(Query)
    ;   attribute_value(Back)
    ).
attribute_value(encode(Text)) --> !, { uri_encoded(query_value, Text, Encoded) }, html_quoted_attribute(Encoded).
attribute_value(Format-Arguments) --> !, { format(string(Text), Format, Arguments) }, html_quoted_attribute(Text).
attribute_value(Value) --> { type_error(atomic, Value) }.

%! html_quoted(+Text)// is det.
html_quoted(Text) --> { xml_quote_cdata(Text, Quoted, utf8) }, [Quoted].

%! html_quoted_attribute(+Text)// is det.
html_quoted_attribute(Text) --> { xml_quote_attribute(Text, Quoted, utf8) }, [Quoted].

layout_of(Tag, Open, Close) :-
    ( ( layout(Tag, Open, Close) ; usual(Tags, Open, Close), memberchk(Tag, Tags) ) -> true ; Open = (-), Close = (-) ).

usual([table, blockquote, center, dl, ol, form, frameset, address], 2-1, 1-2).
usual([ul, head, body, script, style, select, map, html, caption, applet, iframe], 1-1, 1-1).
usual([div, tr, option, li, title], 1-0, 0-1).
usual([h1, h2, h3, h4], 2-0, 0-2).
usual([p], 2-1, -).
usual([dt], 1-0, -).
usual([dd], 0-0, -).
usual([td], 0-0, 0-0).
usual([pre], 2-1, 0-2).
usual([textarea], 1-1, 0-1).
usual([hr, meta, base, link, frame], 1-1, empty).
usual([br], 0-1, empty).
usual([img, input, col], 0-0, empty).
usual([area, param], 1-0, empty).

%! page(:Content)// is det.
page(Content) -->
    { html_current_option(doctype(Type)) },
    ( { Type == '' } -> [] ; ['<!DOCTYPE ', Type, >] ),
    { html_current_option(content_type(Format)) },
    html_post(head, meta(['http-equiv'='content-type', content=Format])),
    html_begin(html), html(Content), html_end(html).

%! page(:Head, :Body)// is det.
page(Head, Body) --> page(default, Head, Body).

%! page(+Style, :Head, :Body)// is det.
page(Style, Head, Body) -->
    page([\part(head, Style, Head, head([Head, \html_receive(head)])), \part(body, Style, Body, body(Body))]).

% A program can lay out its pages with head//2 and body//2, or head//1 and body//1.
part(Name, Style, Module:Content, Usual, Tokens, Rest) :-
    (   member(Place, [Module, user]),
        member(Arguments, [[Style, Module:Content], [Module:Content]]),
        append(Arguments, [Tokens, Rest], All),
        Hook =.. [Name|All],
        current_predicate(Name, Place:Hook),
        call(Place:Hook)
    ->  true
    ;   item(Usual, Module, Tokens, Rest)
    ).

%! reply_html_page(:Head, :Body) is det.
reply_html_page(Head, Body) :- reply_html_page(default, Head, Body).

%! reply_html_page(+Style, :Head, :Body) is det.
reply_html_page(Style, Head, Body) :-
    phrase(page(Style, Head, Body), Tokens),
    once(html_current_option(content_type(Format))),
    format("Content-type: ~w~n~n", [Format]),
    print_html(Tokens).

%! html_post(+Channel, :Content)// is det.
html_post(Channel, Content) --> [mailbox(Channel, post(Content))].

%! html_receive(+Channel)// is det.
html_receive(Channel) --> html_receive(Channel, each_once).

%! html_receive(+Channel, :Handler)// is det.
html_receive(Channel, Handler) --> [mailbox(Channel, accept(Handler))].

each_once(Posted) --> { list_to_set(Posted, Distinct) }, items(Distinct, user).

%! html_root_attribute(+Name, +Value)// is det.
html_root_attribute(Name, Value) --> html_post(html_begin, \attribute(Name=Value)).

%! xhtml_ns(+Prefix, +Uri)// is det.
xhtml_ns(Prefix, Uri) --> html_post(xmlns, \attribute(xmlns:Prefix=Uri)).

%! print_html(+Tokens) is det.
print_html(Tokens) :- current_output(Out), print_html(Out, Tokens).

%! print_html(+Stream, +Tokens) is det.
print_html(Out, Tokens) :- must_be(list, Tokens), printed(Tokens, Tokens, Out).

printed([], _, _).
printed([Token|Tokens], All, Out) :-
    (   Token = nl(Count)
    ->  (   Tokens = [nl(Other)|Rest]
        ->  Most is max(Count, Other), printed([nl(Most)|Rest], All, Out)
        ;   format(Out, "~*c", [Count, 0'\n]), printed(Tokens, All, Out)
        )
    ;   (   Token = mailbox(Channel, accept(Handler))
        ->  findall(Content, member(mailbox(Channel, post(Content)), All), Posted),
            once(call(Handler, Posted, Received, [])),
            append(All, Received, More),
            printed(Received, More, Out)
        ;   Token = mailbox(_, _)
        ->  true
        ;   write(Out, Token)
        ),
        printed(Tokens, All, Out)
    ).

%! html_print_length(+Tokens, -Length) is det.
html_print_length(Tokens, Length) :- with_output_to(string(Text), print_html(Tokens)), string_length(Text, Length).

%! html(+Quotation, +Arguments, +Names, -Content) is det.
html(Quotation, Arguments, Names, Content) :-
    with_quasi_quotation_input(Quotation, In, load_html(stream(In), Nodes, [])),
    include(is_among(Arguments), Names, Map),
    maplist(filled(Map), Nodes, Content).

is_among(Variables, _=Variable) :- member(Other, Variables), Other == Variable, !.

% A text or an attribute's value that is the name of one of the variables stands for that variable.
filled(Map, Node, Filled) :-
    (   Node = element(Tag, Attributes, Nodes)
    ->  maplist(filled(Map), Attributes, NewAttributes), maplist(filled(Map), Nodes, NewNodes),
        Filled = element(Tag, NewAttributes, NewNodes)
    ;   Node = (Name=Value) -> filled(Map, Value, New), Filled = (Name=New)
    ;   atom(Node), normalize_space(atom(Name), Node), memberchk(Name=Variable, Map) -> Filled = Variable
    ;   Filled = Node
    ).
