:- module(yaml, [yaml_read/2, yaml_write/2, yaml_write/3]).

:- multifile tagged/3.

%! yaml_read(+Input, -Document) is det.
yaml_read(Input, Document) :-
    setup_call_cleanup(open_any(Input, read, In, Close, []), read_string(In, _, Text), close_any(Close)),
    ( '$yaml_read'(Text, Node) -> node_value(Node, Value), Document = Value ; true ).

node_value(anchor(Self, Node), Value) :- !, ( var(Self) -> node_value(Node, Made), Self = Made ; true ), Value = Self.
node_value(self(Value), Value) :- !.
node_value(tag(Tag, Node), tag(Tag, Value)) :- !, node_value(Node, Value).
node_value(mapping(Members), Dict) :- !, pairs(Members, Pairs), dict_pairs(Dict, yaml, Pairs).
node_value(scalar(Text, Tag, _), Value) :-
    !,
    (   Tag == '' -> ( implied(Text, Found) -> Value = Found ; Value = Text )
    ;   memberchk(Tag, [!, 'tag:yaml.org,2002:str']) -> Value = Text
    ;   atom_concat('tag:yaml.org,2002:', Core, Tag), core(Core, Text, Value) -> true
    ;   tagged(Tag, Text, Value) -> true
    ;   Value = tag(Tag, Text)
    ).
node_value(Nodes, Values) :- maplist(node_value, Nodes, Values).

pairs([], []).
pairs([KeyNode, Node|Members], [Key-Value|Pairs]) :-
    ( KeyNode = scalar(Text, _, _) -> true ; type_error(yaml_key, KeyNode) ),
    ( implied(Text, Key), integer(Key) -> true ; atom_string(Key, Text) ),
    node_value(Node, Value),
    pairs(Members, Pairs).

core(binary, Text, Value) :-
    !, split_string(Text, " \n", "", Parts), atomic_list_concat(Parts, Code), base64(Plain, Code),
    atom_string(Plain, Value).
core(float, Text, Value) :- !, implied(Text, Number), number(Number), Value is float(Number).
core(null, _, null) :- !.
core(Type, Text, Value) :- memberchk(Type, [int, bool]), implied(Text, Value).

% The value of a scalar without a tag, unless that is its text.
implied(Text, Value) :-
    (   word(Spellings, Value), memberchk(Text, Spellings) -> true
    ;   special(Spellings, Expression), memberchk(Text, Spellings) -> Value is Expression
    ;   ( sub_string(Text, 0, _, _, "0x") ; sub_string(Text, 0, _, _, "0o") )
    ->  atom_string(Atom, Text), atom_number(Atom, Value)
    ;   split_string(Text, "", "+-.eE0123456789", [""]),
        catch(xsd_number_string(Value, Text), error(syntax_error(_), _), fail)
    ).

word(["null", "Null", "NULL", "~"], null).
word(["true", "True", "TRUE"], true).
word(["false", "False", "FALSE"], false).

special([".inf", ".Inf", ".INF", "+.inf", "+.Inf", "+.INF"], inf).
special(["-.inf", "-.Inf", "-.INF"], -inf).
special([".nan", ".NaN", ".NAN"], nan).

%! yaml_write(+Stream, +Document) is det.
yaml_write(Out, Document) :- yaml_write(Out, Document, []).

%! yaml_write(+Stream, +Document, +Options) is det.
yaml_write(Out, Document, Options) :-
    option(canonical(Canonical), Options, false),
    option(unicode(Unicode), Options, true),
    option(implicit(Implicit), Options, true),
    ( acyclic_term(Document) -> Around = none ; Around = [] ),
    value_node(Around, Document, Node),
    '$yaml_write'(Node, Canonical, Unicode, Implicit, Text),
    write(Out, Text).

% Around has the collections that a part of a cyclic document lies in, each with the number that its anchor gets if needed.
value_node(Around, Value, Node) :-
    (   ( Around == none ; \+ compound(Value) )
    ->  plain_node(Around, Value, Node)
    ;   append(_, [Outer-Anchor|Further], Around), same_term(Outer, Value)
    ->  length([_|Further], Anchor), Node = self(Anchor)
    ;   plain_node([Value-Anchor|Around], Value, Plain),
        ( var(Anchor) -> Node = Plain ; Node = anchor(Anchor, Plain) )
    ).

plain_node(Around, Value, Node) :-
    (   var(Value) -> instantiation_error(Value)
    ;   is_list(Value) -> maplist(value_node(Around), Value, Node)
    ;   is_dict(Value) -> dict_pairs(Value, _, Pairs), foldl(member_nodes(Around), Pairs, Members, []), Node = mapping(Members)
    ;   float(Value), special([Text|_], Expression), Same is Expression, Same == Value -> Node = scalar(Text, '', plain)
    ;   ( number(Value) ; word(_, Value) ) -> atom_string(Value, Text), Node = scalar(Text, '', plain)
    ;   ( atom(Value) ; string(Value) )
    ->  atom_string(Value, Text),
        ( implied(Text, _) -> Tag = 'tag:yaml.org,2002:str' ; Tag = '' ),
        ( sub_string(Text, _, _, _, "\n") -> Node = scalar(Text, Tag, quoted) ; Node = scalar(Text, Tag, plain) )
    ;   Value = tag(Tag, Inner), ( is_list(Inner) ; is_dict(Inner) ) -> plain_node(Around, Inner, Plain), Node = tag(Tag, Plain)
    ;   ( Value = tag(Tag, Given) ; tagged(Tag, Given, Value) )
    ->  atom_string(Given, Text), Node = scalar(Text, Tag, plain)
    ;   type_error(yaml, Value)
    ).

member_nodes(Around, Key-Value, [KeyNode, Node|Members], Members) :-
    value_node(Around, Key, KeyNode), value_node(Around, Value, Node).
