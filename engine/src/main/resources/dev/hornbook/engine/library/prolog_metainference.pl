:- module(prolog_metainference, [infer_meta_predicate/2, inferred_meta_predicate/2]).

:- meta_predicate infer_meta_predicate(:, -).
:- meta_predicate inferred_meta_predicate(:, ?).

:- dynamic inferred/3.

%! inferred_meta_predicate(:Head, ?Declaration) is nondet.
inferred_meta_predicate(Module:Head, Declaration) :-
    ( callable(Head) -> owner(Module:Head, Owner) ; Owner = Module ),
    inferred(Head, Owner, Declaration).

owner(Module:Head, Owner) :- ( predicate_property(Module:Head, imported_from(From)) -> Owner = From ; Owner = Module ).

%! infer_meta_predicate(:Head, -Declaration) is semidet.
infer_meta_predicate(Given, Declaration) :- inferred_meta_predicate(Given, Known), !, Declaration = Known.
infer_meta_predicate(Module:Given, Declaration) :-
    predicate_property(Module:Given, number_of_clauses(_)),
    \+ predicate_property(Module:Given, meta_predicate(_)),
    \+ predicate_property(Module:Given, built_in),
    owner(Module:Given, Owner),
    functor(Given, Name, Arity),
    functor(Head, Name, Arity),
    findall(Place-Mode, use(Owner, Head, Place, Mode), Uses),
    findall(Mode, ( between(1, Arity, Place), joint_mode(Uses, Place, Mode) ), Modes),
    once(( member(Mode, Modes), is_meta(Mode) )),
    Found =.. [Name|Modes],
    assertz(inferred(Head, Owner, Found)),
    Declaration = Found.

% A clause hands the argument at a place to a goal that takes it in this mode.
use(Module, Head, Place, Mode) :-
    rule(Module:Head, Rule),
    strip_module(Rule, _, Plain),
    ( Plain = (Left => Body) -> ( Left = (Own, _) -> true ; Own = Left ) ; Plain = (Own :- Body) ),
    phrase(handed(0, Body, Module), Pairs),
    strip_module(Own, _, Bare),
    compound(Bare),
    arg(Place, Bare, Argument),
    member(Variable-Mode, Pairs),
    Variable == Argument.

handed(Mode, Term, _) --> { var(Term) }, !, [Term-Mode].
handed(^, _^Goal, Module) --> !, handed(^, Goal, Module).
handed(^, Goal, Module) --> !, handed(0, Goal, Module).
handed(Extra, Module:Goal, _) --> { integer(Extra) }, !, ( { atom(Module) } -> handed(Extra, Goal, Module) ; [] ).
handed(0, Left = Right, _) --> { var(Left), var(Right) }, !, { Left = Right }.
handed(Extra, Closure, Module) -->
    { integer(Extra), callable(Closure),
      length(More, Extra),
      extend_goal(Closure, More, Goal),
      compound(Goal),
      declaration(Module:Goal, Declaration)
    },
    !,
    { Goal =.. [_|Arguments], Declaration =.. [_|Modes] },
    foldl(handed_in(Module), Modes, Arguments).
handed(_, _, _) --> [].

handed_in(Module, Mode, Argument) --> handed(Mode, Argument, Module).

declaration(_:Goal, Declaration) :-
    compound_name_arity(Goal, Name, 2), memberchk(Name, [',', ;, ->, *->]), !, Declaration =.. [Name, 0, 0].
declaration(Goal, Declaration) :- predicate_property(Goal, meta_predicate(Declaration)), !.
declaration(Goal, Declaration) :- inferred_meta_predicate(Goal, Declaration).

joint_mode(Uses, Place, Mode) :-
    findall(Each, member(Place-Each, Uses), All),
    sort(All, Distinct),
    include(is_meta, Distinct, Metas),
    (   ( Metas = [Mode] ; Distinct = [Mode] ) -> true
    ;   Metas == [] -> Mode = (*)
    ;   Mode = (:)
    ).

is_meta(Mode) :- ( integer(Mode) -> true ; memberchk(Mode, [:, ^, //]) ).
