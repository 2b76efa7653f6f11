:- module(clpb, [
    op(300, fy, ~), op(500, yfx, #), sat/1, taut/2, labeling/1, sat_count/2, weighted_maximum/3, random_labeling/2
]).

% Variables that constrain one another share one attribute, system(Done, Variables, Formulas, Diagram). A new formula
% or a binding marks the systems that it touches as done, and joins them into a new one. The variables are in the
% order in which constraints first met them; the formulas serve only as residual goals.

%! sat(+Formula) is semidet.
sat(Formula) :- without_atoms(Formula, Plain), post([], [Plain]).

% An atom stands for any truth value. It gets one variable for the whole query, which no formula may restrict.
without_atoms(Formula, Plain) :- mapsubterms(atom_variable, Formula, Plain).

atom_variable(Atom, Variable) :-
    atom(Atom),
    Atom \== [],
    atom_variables(Known),
    ( memberchk(Atom-Variable, Known) -> true ; b_setval('$clpb_atoms', [Atom-Variable|Known]) ).

atom_variables(Pairs) :- ( nb_current('$clpb_atoms', Known) -> Pairs = Known ; Pairs = [] ).

atom_of(Variable, Atom) :- var(Variable), atom_variables(Known), member(Atom-Own, Known), Own == Variable, !.

atom_levels(Variables, Levels) :- findall(Level, ( nth1(Level, Variables, Variable), atom_of(Variable, _) ), Levels).

leaves_atoms_free(Tables, Variables, Root) :-
    (   atom_variables([_|_]), atom_levels(Variables, Levels), Levels \== []
    ->  findall(Level, ( nth1(Level, Variables, _), \+ memberchk(Level, Levels) ), Others),
        foldl(exists(Tables), Others, Root, Rest),
        Rest == 1
    ;   true
    ).

attr_unify_hook(System, Value) :-
    ( ( var(Value) ; Value == 0 ; Value == 1 ) -> true ; domain_error(clpb_expr, Value) ),
    taken(System, Systems, []),
    ( Systems == [] -> true ; post(Systems, []) ).

post(Given, New) :-
    joined(Given, New, Tables, Variables, Old, Known, Diagrams),
    foldl(conjoined(Tables), Diagrams, Known, Root),
    Root \== 0,
    leaves_atoms_free(Tables, Variables, Root),
    append(Old, New, All),
    exclude(ground, All, Formulas),
    Levels =.. [variables|Variables],
    nodes(Root, Nodes),
    stored(Root, Nodes, Levels, Diagram),
    maplist(attached(system(_, Variables, Formulas, Diagram)), Variables),
    forced(Nodes, Pairs),
    pairs_keys_values(Pairs, Places, Values),
    maplist(released(Levels), Places, Unknowns),
    Unknowns = Values.

attached(System, Variable) :- put_attr(Variable, clpb, System).

released(Levels, Level, Variable) :- arg(Level, Levels, Variable), del_attr(Variable, clpb).

% Known is the diagram of all systems around the formulas, and Diagrams are those of the formulas.
joined(Given, Formulas, Tables, Variables, Old, Known, Diagrams) :-
    connected(Given-Formulas, Given, Systems),
    maplist(system_parts, Systems, Orders, Lists, Stored),
    append(Lists, Old),
    term_variables(Orders-Formulas, Variables),
    copy_term_nat(Variables-Stored-Formulas, Levels-Copies-Numbered),
    foldl(level, Levels, 0, _),
    new_tables(Tables),
    maplist(restored(Tables), Copies, Roots),
    foldl(conjoined(Tables), Roots, 1, Known),
    maplist(diagram(Tables), Numbered, Diagrams).

level('$level'(Level), Before, Level) :- Level is Before + 1.

system_parts(part(Variables, Formulas, Diagram), Variables, Formulas, Diagram).

connected(Term, Known, Systems) :-
    term_variables(Term, Variables),
    foldl(taken_from, Variables, More, []),
    ( More == [] -> Systems = Known ; append(Known, More, All), connected(More, All, Systems) ).

taken_from(Variable, Systems, Rest) :-
    ( get_attr(Variable, clpb, System) -> taken(System, Systems, Rest) ; Systems = Rest ).

taken(system(Done, Variables, Formulas, Diagram), Systems, Rest) :-
    ( var(Done) -> Done = true, Systems = [part(Variables, Formulas, Diagram)|Rest] ; Systems = Rest ).

attribute_goals(Variable) -->
    { get_attr(Variable, clpb, System), taken(System, Parts, []) },
    ( { Parts = [part(_, Formulas, _)] } -> residual(Formulas) ; [] ).

residual([]) --> [].
residual([Formula|Formulas]) -->
    { with_atoms(Formula, Written) },
    ( { ground(Written) } -> [] ; [clpb:sat(Written)] ),
    residual(Formulas).

with_atoms(Formula, Written) :-
    (   atom_of(Formula, Atom) -> Written = Atom
    ;   compound(Formula) -> mapargs(with_atoms, Formula, Written)
    ;   Written = Formula
    ).

%! taut(+Formula, -Truth) is semidet.
taut(Formula, Truth) :- ( \+ sat(Formula) -> Truth = 0 ; \+ sat(~Formula) -> Truth = 1 ).

%! labeling(+Variables) is multi.
labeling(Variables) :-
    must_be(list, Variables),
    maplist(must_be_truth, Variables),
    term_variables(Variables, Open),
    findall(Places, places(Open, Places), [Places]),
    pairs_keys_values(Pairs, Places, Open),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Ordered),
    maplist(truth, Ordered).

must_be_truth(Value) :- ( ( var(Value) ; Value == 0 ; Value == 1 ) -> true ; domain_error(clpb_variable, Value) ).

places(Variables, Places) :-
    connected(Variables, [], Systems),
    maplist(system_parts, Systems, Orders, _, _),
    term_variables(Orders-Variables, All),
    copy_term_nat(All-Variables, Levels-Places),
    foldl(level, Levels, 0, _).

truth(Value) :- ( var(Value) -> ( Value = 0 ; Value = 1 ) ; true ).

%! sat_count(+Formula, -Count) is det.
sat_count(Formula, Count) :- findall(Found, ( without_atoms(Formula, Plain), solution_count(Plain, Found) ), [Count]).

solution_count(Formula, Count) :-
    joined([], [Formula], Tables, Variables, _, Known, [Own]),
    conjoined(Tables, Own, Known, Both),
    term_variables(Formula, Mentioned),
    exclude(stands_for_atom, Mentioned, Counted),
    atom_levels(Variables, Atoms),
    findall(Level, ( nth1(Level, Variables, Variable), \+ contains_var(Variable, Counted), \+ memberchk(Level, Atoms) ), Others),
    foldl(exists(Tables), Others, Both, Projected),
    foldl(for_all(Tables), Atoms, Projected, Root),
    length(Counted, Size),
    All is 1 << Size,
    folded(mean, 0, All, Root, Count).

stands_for_atom(Variable) :- atom_of(Variable, _).

for_all(Tables, Level, Diagram, Always) :-
    outcome(negated, Tables, Diagram, Negated),
    exists(Tables, Level, Negated, Sometimes),
    outcome(negated, Tables, Sometimes, Always).

mean(_, Low, High, Mean) :- Mean is (Low + High) >> 1.

%! weighted_maximum(+Weights, +Variables, -Maximum) is nondet.
weighted_maximum(Weights, Variables, Maximum) :-
    must_be(list(integer), Weights),
    must_be(list, Variables),
    maplist(must_be_truth, Variables),
    pairs_keys_values(Pairs, Variables, Weights),
    heaviest(Pairs, Maximum),
    maplist(keeps_weight(Pairs, Maximum), Variables).

keeps_weight(Pairs, Maximum, Variable) :-
    ( var(Variable) -> truth(Variable), heaviest(Pairs, Maximum) ; true ).

heaviest(Pairs, Weight) :- findall(Found, best_weight(Pairs, Found), [Weight]).

% The weight if every variable could take its better value, less the least that a solution loses against that.
best_weight(Pairs, Weight) :-
    pairs_keys(Pairs, Weighted),
    joined([], [+(Weighted)], _, Variables, _, Root, _),
    maplist(weight_of(Pairs), Variables, Open),
    weight_of(Pairs, 1, Settled),
    aggregate_all(sum(max(0, Each)), member(Each, Open), Ideal),
    Weights =.. [weights|Open],
    folded(least_loss(Weights), none, 0, Root, Loss),
    Weight is Settled + Ideal - Loss.

weight_of(Pairs, Value, Weight) :- aggregate_all(sum(Each), ( member(Key-Each, Pairs), Key == Value ), Weight).

least_loss(Weights, Level, Low, High, Loss) :-
    arg(Level, Weights, Weight),
    (   Low == none -> Loss is High + max(0, -Weight)
    ;   High == none -> Loss is Low + max(0, Weight)
    ;   Loss is min(Low + max(0, Weight), High + max(0, -Weight))
    ).

%! random_labeling(+Seed, +Variables) is det.
random_labeling(Seed, Variables) :-
    must_be(list, Variables),
    set_random(seed(Seed)),
    maplist(random_truth(Variables), Variables).

% Weighing each value by the solutions that it leaves makes all solutions equally likely.
random_truth(Variables, Variable) :-
    (   var(Variable)
    ->  sat_count(+[1|Variables], All),
        sat_count(Variable * +[1|Variables], Ones),
        ( random(All) < Ones -> Variable = 1 ; Variable = 0 )
    ;   true
    ).
