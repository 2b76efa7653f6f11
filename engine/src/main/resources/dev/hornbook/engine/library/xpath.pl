:- module(xpath, [xpath_chk/3, xpath/3, op(400, fx, //), op(400, fx, /), op(200, fy, @)]).

%! xpath_chk(+Dom, +Path, ?Value) is semidet.
xpath_chk(Dom, Path, Value) :- xpath(Dom, Path, Value), !.

%! xpath(+Dom, +Path, ?Value) is nondet.
xpath(Dom, Path, Value) :-
    must_be(callable, Path),
    (   Path = //(Step)
    ->  step(Step, Name, Tests), descendant(Dom, Name, Place, Element), tested(Tests, Place, Element, Value)
    ;   Path = /(Step)
    ->  step(Step, Name, Tests),
        (   is_list(Dom)
        ->  child(Dom, Name, Place, Element)
        ;   ( Name == self -> Element = Dom ; child([Dom], Name, _, Element) ), Place = 1/1
        ),
        tested(Tests, Place, Element, Value)
    ;   Path = Outer/Inner
    ->  xpath(Dom, Outer, Found), xpath(Found, Inner, Value)
    ;   Path = Outer//Inner
    ->  xpath(Dom, Outer, Found), content(Found, Content), xpath(Content, //(Inner), Value)
    ;   step(Path, Name, Tests), content(Dom, Content), child(Content, Name, Place, Element),
        tested(Tests, Place, Element, Value)
    ).

content(Dom, Content) :- ( is_list(Dom) -> Content = Dom ; Dom = element(_, _, Content) ).

step(Step, Name, Tests) :-
    (   var(Step) -> Tests = []
    ;   Step = Space:Local -> step(Local, Plain, Tests), Name = Space:Plain
    ;   Step =.. [Written|Tests], ( Written == (*) -> true ; Name = Written )
    ).

% Place is Index/Count among the siblings of that name.
child(Content, Name, Index/Count, Element) :-
    include(is_named(Name), Content, Named),
    length(Named, Count),
    nth1(Index, Named, Element).

is_named(Name, element(Own, _, _)) :- \+ Name \= Own.

% In the order of the document.
descendant(Dom, Name, Place, Element) :-
    ( is_list(Dom) -> Nodes = Dom ; Nodes = [Dom] ),
    include(is_named(Name), Nodes, Named),
    length(Named, Count),
    among(Nodes, Name, 1, Count, Place, Element).

among([Node|Nodes], Name, Index, Count, Place, Element) :-
    ( is_named(Name, Node) -> Next is Index + 1 ; Next = Index ),
    (   Next > Index, Place = Index/Count, Element = Node
    ;   Node = element(_, _, Content), descendant(Content, Name, Place, Element)
    ;   among(Nodes, Name, Next, Count, Place, Element)
    ).

% A test either selects, or replaces the element by a value for the tests after it.
tested([], _, Value, Value).
tested([Test|Tests], Place, Element, Value) :-
    (   var(Test) -> instantiation_error(Test)
    ;   position(Test, Wanted) -> is_at(Wanted, Place), Next = Element
    ;   is_function(Test) -> function(Test, Element, Next)
    ;   holds(Test, Element), Next = Element
    ),
    tested(Tests, Place, Next, Value).

position(index(Wanted), Wanted).
position(last, last).
position(last-Back, last-Back).
position(Index, Index) :- integer(Index).

is_at(Wanted, Index/Count) :-
    (   var(Wanted) -> Wanted = Index
    ;   Wanted == last -> Index =:= Count
    ;   Wanted = last-Back -> Index =:= Count - Back
    ;   Index =:= Wanted
    ).

holds(Left = Right, Element) :-
    !,
    operand(Left, Element, Value),
    (   nonvar(Right), Right = lower_case(Lower) -> downcase_atom(Value, Lower)
    ;   nonvar(Right), Right = upper_case(Upper) -> upcase_atom(Value, Upper)
    ;   Value = Right
    ).
holds(contains(Haystack, Needle), Element) :-
    !,
    operand(Haystack, Element, Whole),
    operand(Needle, Element, Part),
    once(sub_atom(Whole, _, _, _, Part)).
holds(Path, Element) :- xpath_chk(Element, Path, _).

operand(Operand, Element, Value) :-
    ( nonvar(Operand), is_function(Operand) -> function(Operand, Element, Value) ; Value = Operand ).

is_function(Test) :- \+ \+ memberchk(Test, [self, content, text, text(_), normalize_space, number, @(_)]).

function(self, Element, Element).
function(content, element(_, _, Content), Content).
function(text, Element, Text) :- phrase(texts(Element), Texts), atomic_list_concat(Texts, Text).
function(text(Type), Element, Text) :-
    must_be(oneof([atom, string]), Type),
    function(text, Element, Atom),
    ( Type == atom -> Text = Atom ; atom_string(Atom, Text) ).
function(normalize_space, Element, Text) :- function(text, Element, Raw), normalize_space(atom(Text), Raw).
function(number, Element, Number) :- function(normalize_space, Element, Text), transformed(number, Text, Number).
function(@(Attribute), element(_, Attributes, _), Value) :-
    (   compound(Attribute), Attribute \= _:_
    ->  Attribute =.. [Name|Changes]
    ;   Name = Attribute, Changes = []
    ),
    ( ground(Name) -> memberchk(Name=Plain, Attributes) ; member(Name=Plain, Attributes) ),
    foldl(transformed, Changes, Plain, Value).

texts(Node) -->
    (   { Node = element(_, _, Content) } -> foldl(texts, Content)
    ;   { atomic(Node) } -> [Node]
    ;   []
    ).

transformed(number, Text, Number) :- catch(xsd_number_string(Number, Text), error(syntax_error(_), _), fail).
transformed(integer, Text, Integer) :- transformed(number, Text, Number), Integer is round(Number).
transformed(float, Text, Float) :- transformed(number, Text, Number), Float is float(Number).
transformed(string, Text, String) :- atom_string(Text, String).
transformed(lower, Text, Lower) :- ( string(Text) -> string_lower(Text, Lower) ; downcase_atom(Text, Lower) ).
transformed(upper, Text, Upper) :- ( string(Text) -> string_upper(Text, Upper) ; upcase_atom(Text, Upper) ).
