% Checks a document against a DTD, and puts in the tags that SGML lets it leave out.
%
% The parser knows no DTD, so an element without its end tag has swallowed all that follows. Such an element keeps the
% nodes that its content model allows, and leaves the others to its parent. A state is a set of lists of models: each
% list is one way in which the content may go on.

validated(Number, Dialect, Read, Content, Problems) :-
    (   declared(Number, element(_, _, _))
    ->  phrase(contents(Read, check(Number, Dialect), top, [[any]], Content, []), Messages),
        findall(0-Message, member(Message, Messages), Problems)
    ;   Content = Read, Problems = []
    ).

contents([], _, Owner, State, [], []) -->
    ( { can_end(State) } -> [] ; { Owner = in(Name, _) }, problem('the element ~w is incomplete', [Name]) ).
contents([Node|Nodes], Check, Owner, State, Kept, Left) -->
    { symbol(Check, Node, Symbol) },
    (   { advanced(State, Symbol, Check, Next) }
    ->  taken(Node, Nodes, Check, Owner, Next, Kept, Left)
    ;   { Symbol == '#pcdata', split_string(Node, "", " \t\r\n", [""]) }
    ->  contents(Nodes, Check, Owner, State, Kept, Left)
    ;   { implied(State, Symbol, Check, [], Outer, Next) }
    ->  taken(element(Outer, [], [Node|Nodes]), [], Check, Owner, Next, Kept, Left)
    ;   { Owner = in(_, true), can_end(State), ( Symbol == '#pcdata' ; element_of(Check, Symbol, _, _) ) }
    ->  { Kept = [], Left = [Node|Nodes] }
    ;   { Owner = in(Name, _) },
        problem('~w is not allowed here in the element ~w', [Symbol, Name]),
        taken(Node, Nodes, Check, Owner, State, Kept, Left)
    ).

taken(Node, Nodes, Check, Owner, State, [Checked|Kept], Left) -->
    checked(Node, Check, Checked, Given),
    { append(Given, Nodes, Rest) },
    contents(Rest, Check, Owner, State, Kept, Left).

checked(element(Name, Attributes, Nodes), Check, element(Name, Attributes, Content), Left) -->
    !,
    (   { element_of(Check, Name, omit(_, Omitted), Model) }
    ->  { Check = check(_, sgml), ( Omitted == true ; Model == empty ) -> Open = true ; Open = false },
        required(Check, Name, Attributes),
        contents(Nodes, Check, in(Name, Open), [[Model]], Content, Left)
    ;   problem('the element ~w is not declared', [Name]),
        contents(Nodes, Check, in(Name, false), [[any]], Content, Left)
    ).
checked(Node, _, Node, []) --> [].

required(Check, Name, Attributes, Messages, Rest) :-
    Check = check(Number, _),
    findall(Message,
            (   declared(Number, attribute(Element, Key, _, required)),
                same_name(Check, Element, Name),
                \+ ( member(Given = _, Attributes), same_name(Check, Key, Given) ),
                problem('the element ~w lacks the attribute ~w', [Name, Key], [Message], [])
            ),
            Messages, Rest).

problem(Template, Arguments) --> { format(atom(Message), Template, Arguments) }, [Message].

symbol(_, element(Name, _, _), Name) :- !.
symbol(_, pi(_), '#pi') :- !.
symbol(_, _, '#pcdata').

same_name(check(_, Dialect), Declared, Name) :-
    ( Declared == Name -> true ; Dialect == sgml, atom(Declared), downcase_atom(Declared, Name) ).

element_of(Check, Name, Omission, Model) :-
    Check = check(Number, _),
    once(( declared(Number, element(Declared, Omission, Model)), same_name(Check, Declared, Name) )).

% An element whose start tag may be left out, and in which the symbol can come first.
implied(State, Symbol, Check, Seen, Name, Next) :-
    Check = check(Number, sgml),
    declared(Number, element(Declared, omit(true, _), Model)),
    downcase_atom(Declared, Name),
    \+ memberchk(Name, Seen),
    advanced(State, Name, Check, Next),
    ( advanced([[Model]], Symbol, Check, _) ; implied([[Model]], Symbol, Check, [Name|Seen], _, _) ).

advanced(State, Symbol, Check, Next) :-
    Check = check(Number, _),
    (   findall(Rest, ( member(Models, State), step(Models, Symbol, Check, Rest) ), [First|Others])
    ->  sort([First|Others], Next)
    ;   ( Symbol == '#pi' ; State \== [[empty]], declared(Number, included(Name)), same_name(Check, Name, Symbol) )
    ->  Next = State
    ).

step([Model|Models], Symbol, Check, Rest) :-
    (   begins(Model, Symbol, Check, Own), append(Own, Models, Rest)
    ;   is_optional(Model), step(Models, Symbol, Check, Rest)
    ).

begins(any, _, _, [any]) :- !.
begins(empty, _, _, _) :- !, fail.
begins(Text, Symbol, _, [Text]) :- memberchk(Text, ['#pcdata', cdata, rcdata]), !, Symbol == '#pcdata'.
begins(Name, Symbol, Check, []) :- atom(Name), !, same_name(Check, Name, Symbol).
begins((First, Second), Symbol, Check, Rest) :- step([First, Second], Symbol, Check, Rest).
begins('|'(Either, Or), Symbol, Check, Rest) :- ( begins(Either, Symbol, Check, Rest) ; begins(Or, Symbol, Check, Rest) ).
begins(&(First, Others), Symbol, Check, Rest) :-
    one_of_all(&(First, Others), Part, Remaining), begins(Part, Symbol, Check, Own), append(Own, [Remaining], Rest).
begins(?(Part), Symbol, Check, Rest) :- begins(Part, Symbol, Check, Rest).
begins(+(Part), Symbol, Check, Rest) :- begins(*(Part), Symbol, Check, Rest).
begins(*(Part), Symbol, Check, Rest) :- begins(Part, Symbol, Check, Own), append(Own, [*(Part)], Rest).

one_of_all(&(First, Others), First, Others).
one_of_all(&(First, Others), Part, Remaining) :-
    ( Others = &(_, _) -> one_of_all(Others, Part, Later), Remaining = &(First, Later) ; Part = Others, Remaining = First ).

can_end(State) :- member(Models, State), maplist(is_optional, Models), !.

is_optional(Model) :-
    (   atom(Model) -> memberchk(Model, [any, empty, '#pcdata', cdata, rcdata])
    ;   Model = '|'(Either, Or) -> once(( is_optional(Either) ; is_optional(Or) ))
    ;   ( Model = ?(_) ; Model = *(_) ) -> true
    ;   forall(arg(_, Model, Part), is_optional(Part))
    ).
