:- module(pprint, [print_term/2]).

%! print_term(@Term, +Options) is det.
print_term(Term, Options) :-
    current_output(Current),
    option(output(Stream), Options, Current),
    option(right_margin(Right), Options, 72),
    line_position(Stream, Present),
    option(left_margin(Column), Options, Present),
    option(tab_width(Tab), Options, 8),
    option(indent_arguments(Indent), Options, auto),
    option(operators(Operators), Options, true),
    option(write_options(Given), Options, []),
    merge_options(Given, [quoted(true), numbervars(true), portray(true)], Writing),
    ( Indent == false -> Margin = inf ; Margin = Right ),
    \+ \+ shown(Term, Column, page(Stream, Margin, Writing, Tab, Operators)),
    ( option(fullstop(true), Options) -> write(Stream, '.') ; true ),
    ( option(nl(true), Options) -> nl(Stream) ; true ).

% Cycles and constraints follow the term, as equations and goals.
shown(Term, Column, Page) :-
    copy_term(Term, Copy, Constraints),
    (   acyclic_term(Copy)
    ->  Skeleton = Copy, Cycles = []
    ;   term_factorized(Copy, Skeleton, Cycles), foldl(cycle_named, Cycles, 1, _)
    ),
    numbervars(Skeleton-Cycles-Constraints, 0, _, [singletons(true)]),
    laid_out(Skeleton, Column, 1200, Page),
    remarks(Cycles, where, Column, Page),
    remarks(Constraints, 'with constraints', Column, Page).

cycle_named('$VAR'(Name) = _, Number, Next) :- atom_concat('_S', Number, Name), Next is Number + 1.

remarks([], _, _, _) :- !.
remarks(Goals, Title, Column, Page) :-
    put(Page, ', % ~w', [Title]),
    Inner is Column + 4,
    new_line(Inner, Page),
    stacked(Goals, Inner, Page).

laid_out(Term, Column, Priority, Page) :-
    Page = page(_, Margin, Options, _, _),
    format(string(Text), '~W', [Term, [priority(Priority)|Options]]),
    string_length(Text, Length),
    (   ( Term = (:- _) -> Column + Length + 1 >= Margin ; Column + Length >= Margin ),
        compound(Term), Term \= '$VAR'(_), broken(Term, Column, Priority, Page)
    ->  true
    ;   Page = page(_, _, _, _, true), \+ '$has_hook'(user, portray, 1)
    ->  one_line(Term, Priority, Options, Spaced), put(Page, '~w', [Spaced])
    ;   put(Page, '~w', [Text])
    ).

% The operators at the top of a term have a space on both sides or on neither.
one_line(Term, Priority, Options, Text) :-
    (   compound(Term), Term \= [_|_], \+ memberchk(ignore_ops(true), Options), \+ memberchk(max_depth(_), Options),
        compound_name_arguments(Term, Name, Operands),
        operator(Name, Operands, Own, Left, Right),
        operation(Operands, Name, Left, Right, Options, Parts)
    ->  atomic_list_concat(Parts, Bare),
        ( Own > Priority -> atomic_list_concat(['(', Bare, ')'], Text) ; Text = Bare )
    ;   format(string(Text), '~W', [Term, [priority(Priority)|Options]])
    ).

operation([A], Name, _, Right, Options, [Start, Text]) :-
    \+ number(A),
    one_line(A, Right, Options, Text),
    prefix(Name, A, Text, Start).
operation([A, B], Name, Left, Right, Options, [Before, Between, After]) :-
    one_line(A, Left, Options, Before),
    one_line(B, Right, Options, After),
    (   Name == ','
    ->  ( memberchk(spacing(next_argument), Options) -> Between = ', ' ; Between = ',' )
    ;   stands_apart(Name, Before, B, After)
    ->  format(string(Between), ' ~q ', [Name])
    ;   format(string(Between), '~q', [Name])
    ).

prefix(Name, Operand, Text, Start) :-
    ( stands_apart(Name, "", Operand, Text) -> format(string(Start), '~q ', [Name]) ; format(string(Start), '~q', [Name]) ).

stands_apart((:-), _, _, _).
stands_apart(Name, Before, Right, After) :-
    sub_atom(Name, 0, 1, _, First),
    (   char_type(First, prolog_symbol)
    ->  (   ( sub_atom(Before, _, 1, 0, Next) ; sub_atom(After, 0, 1, _, Next) ), char_type(Next, prolog_symbol)
        ;   starts_with_variable(Right), \+ sub_atom(After, 0, 1, _, '(')
        )
    ;   Name \== (;), Name \== '|'
    ).

starts_with_variable(Term) :-
    compound(Term),
    (   Term = '$VAR'(_)
    ->  true
    ;   compound_name_arguments(Term, Name, [A, B]), operator(Name, [A, B], _, _, _), starts_with_variable(A)
    ).

broken(List, Column, _, Page) :-
    List = [_|_],
    !,
    '$skip_list'(Count, List, Tail),
    length(Elements, Count),
    append(Elements, Tail, List),
    put(Page, '[ ', []),
    Inner is Column + 2,
    stacked(Elements, Inner, Page),
    ( Tail == [] -> true ; new_line(Column, Page), put(Page, '| ', []), laid_out(Tail, Inner, 999, Page) ),
    new_line(Column, Page),
    put(Page, ']', []).
broken(Dict, Column, _, Page) :-
    is_dict(Dict, Tag),
    !,
    dict_pairs(Dict, _, [First|Pairs]),
    opened('~p{ ', Tag, Column, Page, Inner),
    entry(Inner, Page, First),
    forall(member(Pair, Pairs), ( put(Page, ',', []), new_line(Inner, Page), entry(Inner, Page, Pair) )),
    Brace is Inner - 2,
    new_line(Brace, Page),
    put(Page, '}', []).
broken(Term, Column, Priority, Page) :-
    arg(5, Page, true),
    compound_name_arguments(Term, Name, Operands),
    operator(Name, Operands, Own, Left, Right),
    !,
    (   Own > Priority
    ->  put(Page, '( ', []),
        Inner is Column + 2,
        operands(Operands, Name, Left, Right, Inner, below, Page),
        new_line(Column, Page),
        put(Page, ')', [])
    ;   operands(Operands, Name, Left, Right, Column, beside, Page)
    ).
broken(Term, Column, _, Page) :-
    compound_name_arguments(Term, Name, [First|Arguments]),
    opened('~q(', Name, Column, Page, Inner),
    stacked([First|Arguments], Inner, Page),
    put(Page, ')', []).

% Only in parentheses does a right operand start a line.
operands([A, B], Name, Left, Right, Column, Place, Page) :-
    laid_out(A, Column, Left, Page),
    (   memberchk(Name, [',', ;, :-])
    ->  put(Page, '~w', [Name]), Gap = ''
    ;   put(Page, ' ~q', [Name]), Gap = ' '
    ),
    ( Place == below -> new_line(Column, Page) ; put(Page, Gap, []) ),
    (   Place == below, compound(B), compound_name_arguments(B, Name, Next), operator(Name, Next, Right, _, _)
    ->  operands(Next, Name, Left, Right, Column, Place, Page)
    ;   laid_out(B, Column, Right, Page)
    ).
operands([A], Name, _, Right, Column, _, Page) :-
    arg(3, Page, Options),
    format(string(Text), '~W', [A, [priority(Right)|Options]]),
    prefix(Name, A, Text, Start),
    opened('~w', Start, Column, Page, Inner),
    laid_out(A, Inner, Right, Page).

operator(Name, [_, _], Own, Left, Right) :-
    current_op(Own, Type, user:Name),
    Less is Own - 1,
    memberchk(Type-Left-Right, [xfx-Less-Less, xfy-Less-Own, yfx-Own-Less]).
operator(Name, [_], Own, _, Right) :-
    current_op(Own, Type, user:Name),
    Less is Own - 1,
    memberchk(Type-Right, [fx-Less, fy-Own]).

entry(Column, Page, Key-Value) :- opened('~q:', Key, Column, Page, Inner), laid_out(Value, Inner, 599, Page).

opened(Template, Name, Column, Page, Inner) :-
    format(string(Start), Template, [Name]),
    put(Page, '~w', [Start]),
    string_length(Start, Width),
    Inner is Column + Width.

stacked([Term|Terms], Column, Page) :-
    laid_out(Term, Column, 999, Page),
    ( Terms == [] -> true ; put(Page, ',', []), new_line(Column, Page), stacked(Terms, Column, Page) ).

new_line(Column, Page) :-
    arg(4, Page, Tab),
    ( Tab > 0 -> Tabs is Column // Tab, Spaces is Column mod Tab ; Tabs = 0, Spaces = Column ),
    put(Page, '~n~*c~*c', [Tabs, 0'\t, Spaces, 0'\s]).

put(Page, Template, Arguments) :- arg(1, Page, Stream), format(Stream, Template, Arguments).
