:- module(clpfd, [
    op(760, yfx, #<==>), op(750, xfy, #==>), op(750, yfx, #<==), op(740, yfx, #\/), op(730, yfx, #\),
    op(720, yfx, #/\), op(710, fy, #\), op(700, xfx, #>), op(700, xfx, #<), op(700, xfx, #>=), op(700, xfx, #=<),
    op(700, xfx, #=), op(700, xfx, #\=), op(700, xfx, in), op(700, xfx, ins), op(450, xfx, ..), op(150, fx, #),
    op(700, xfx, in_set),
    (#=)/2, (#\=)/2, (#<)/2, (#>)/2, (#=<)/2, (#>=)/2, (in)/2, (ins)/2,
    (#<==>)/2, (#==>)/2, (#<==)/2, (#\/)/2, (#/\)/2, (#\)/2, (#\)/1,
    all_different/1, all_distinct/1, sum/3, scalar_product/4, element/3, tuples_in/2,
    global_cardinality/2, global_cardinality/3, circuit/1, cumulative/1, cumulative/2, serialized/2, disjoint2/1,
    automaton/3, automaton/8, lex_chain/1, chain/2, zcompare/3, transpose/2,
    indomain/1, label/1, labeling/2, fd_var/1, fd_inf/2, fd_sup/2, fd_size/2, fd_dom/2, fd_degree/2,
    (in_set)/2, fd_set/2, is_fdset/1, empty_fdset/1, fdset_parts/4, empty_interval/2, fdset_interval/3,
    fdset_singleton/2, fdset_min/2, fdset_max/2, fdset_size/2, list_to_fdset/2, fdset_to_list/2, range_to_fdset/2,
    fdset_to_range/2, fdset_add_element/3, fdset_del_element/3, fdset_disjoint/2, fdset_intersect/2,
    fdset_intersection/3, fdset_member/2, fdset_eq/2, fdset_subset/2, fdset_subtract/3, fdset_union/2, fdset_union/3,
    fdset_complement/2
]).

% Domains and propagators are in Java, which also serves as this module's attr_unify_hook/2.
% The module goes on in the files of the folder clpfd.

%! #=(?Left, ?Right) is semidet.
Left #= Right :- '$fd_equal'(Left, Right, 1).

%! #\=(?Left, ?Right) is semidet.
Left #\= Right :- '$fd_unequal'(Left, Right, 1).

%! #<(?Left, ?Right) is semidet.
Left #< Right :- '$fd_less'(Left, Right, 1).

%! #>(?Left, ?Right) is semidet.
Left #> Right :- '$fd_less'(Right, Left, 1).

%! #=<(?Left, ?Right) is semidet.
Left #=< Right :- '$fd_at_most'(Left, Right, 1).

%! #>=(?Left, ?Right) is semidet.
Left #>= Right :- '$fd_at_most'(Right, Left, 1).

%! in(?Variable, +Domain) is semidet.
Variable in Domain :- '$fd_restrict'([Variable], Domain).

%! ins(+Variables, +Domain) is semidet.
Variables ins Domain :- '$fd_restrict'(Variables, Domain).

attribute_goals(Variable) --> { '$fd_take_goals'(Variable, Goals) }, qualified(Goals).

qualified([]) --> [].
qualified([Goal|Goals]) --> [clpfd:Goal], qualified(Goals).

% Reflection

%! fd_var(@Term) is semidet.
fd_var(Term) :- get_attr(Term, clpfd, _).

%! fd_inf(?Variable, -Least) is det.
fd_inf(Variable, Least) :- '$fd_end'(Variable, 0, Least).

%! fd_sup(?Variable, -Greatest) is det.
fd_sup(Variable, Greatest) :- '$fd_end'(Variable, 1, Greatest).

%! fd_size(?Variable, -Size) is det.
fd_size(Variable, Size) :- '$fd_size'(Variable, Size).

%! fd_dom(?Variable, -Domain) is det.
fd_dom(Variable, Domain) :- '$fd_domain'(Variable, Domain).

%! fd_degree(?Variable, -Degree) is det.
fd_degree(Variable, Degree) :- '$fd_degree'(Variable, Degree).
