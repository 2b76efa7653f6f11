:- module(internals, [
    '$append'/3, '$member'/2, '$last'/2, '$must_be'/2, '$type_error'/2, '$domain_error'/2, '$existence_error'/2,
    '$permission_error'/3, '$instantiation_error'/1, '$pi_head'/2, '$filled_array'/4, '$current_module'/2,
    '$get_predicate_attribute'/3, '$c_current_predicate'/2, '$sig_atomic'/1, '$hide'/1, '$clausable'/1, '$append'/2,
    '$select'/3, '$delete'/3, '$seek_list'/4, '$option'/2, '$option'/3, '$select_option'/3, '$module'/2,
    '$set_predicate_attribute'/3, '$defined_predicate'/1, '$define_predicate'/1, '$current_predicate'/2, '$autoload'/1,
    '$find_predicate'/2, '$head_name_arity'/3, '$def_modules'/2, '$expand_goal'/2, '$style_check'/2, '$notrace'/1,
    '$free_variable_set'/3, '$term_size'/3, '$is_named_var'/1, '$strip_module'/3, '$freeze'/2, '$argv'/1, '$version'/1,
    '$uninstantiation_error'/1, '$resource_error'/1, '$existence_error'/3, '$push_input_context'/1,
    '$pop_input_context'/0, '$save_lex_state'/2, '$restore_lex_state'/1, '$load_context_module'/3, '$load_input'/2,
    '$flushed_predicate'/1, '$get_clause_attribute'/3, '$cwd'/1, '$reverse'/2, '$list_to_set'/2, '$pairs_keys'/2,
    '$merge_options'/3, '$term_multitons'/2, '$iso'/1, '$is_char'/1, '$is_char_code'/1, '$suspend'/3,
    '$expand_closure'/3, '$store_clause'/2, '$compilation_mode'/1, '$is_options'/1, '$in_library'/3, '$find_library'/5,
    '$declare_module'/6
]).

% Predicates of SWI-Prolog that its manual leaves out, and that programs call all the same.

:- meta_predicate '$get_predicate_attribute'(:, +, -).
:- meta_predicate '$c_current_predicate'(?, :).
:- meta_predicate '$sig_atomic'(0).
:- meta_predicate '$set_predicate_attribute'(:, +, +).
:- meta_predicate '$defined_predicate'(:).
:- meta_predicate '$define_predicate'(:).
:- meta_predicate '$current_predicate'(?, :).
:- meta_predicate '$autoload'(:).
:- meta_predicate '$find_predicate'(:, -).
:- meta_predicate '$def_modules'(:, -).
:- meta_predicate '$notrace'(0).
:- meta_predicate '$strip_module'(:, -, -).
:- meta_predicate '$freeze'(?, 0).
:- meta_predicate '$flushed_predicate'(:).
:- meta_predicate '$suspend'(?, +, 0).

'$append'(Front, Back, Whole) :- append(Front, Back, Whole).

'$member'(Element, List) :- member(Element, List).

'$last'(List, Last) :- last(List, Last).

'$must_be'(Type, Term) :- must_be(Type, Term).

'$type_error'(Type, Term) :- type_error(Type, Term).

'$domain_error'(Domain, Term) :- domain_error(Domain, Term).

'$existence_error'(Type, Term) :- existence_error(Type, Term).

'$permission_error'(Action, Type, Term) :- permission_error(Action, Type, Term).

'$instantiation_error'(Term) :- instantiation_error(Term).

'$pi_head'(Indicator, Head) :- pi_head(Indicator, Head).

'$filled_array'(Array, Name, Arity, Value) :-
    findall(Value, between(1, Arity, _), Values),
    compound_name_arguments(Array, Name, Values).

'$current_module'(Module, File) :- current_module(Module), ( module_property(Module, file(Found)) -> File = Found ; File = [] ).

% A property without an argument has the value 1 or 0.
'$get_predicate_attribute'(Head, Key, Value) :-
    predicate_property(Head, defined),
    (   memberchk(Key-Name, [number_of_clauses-Key, number_of_rules-Key, file-Key, line_count-Key, (meta_predicate)-Key, imported-imported_from])
    ->  Property =.. [Name, Value],
        predicate_property(Head, Property)
    ;   ( predicate_property(Head, Key) -> Value = 1 ; Value = 0 )
    ).

'$c_current_predicate'(Name, Head) :- current_predicate(Name, Head).

'$sig_atomic'(Goal) :- sig_atomic(Goal).

% These hide a predicate from SWI-Prolog's tracer, mark it for its manual, and let clause/2 see one that is static.
% Here it always can.
'$iso'(Predicates) :- must_be(nonvar, Predicates).

'$hide'(Predicates) :- must_be(nonvar, Predicates).

'$clausable'(Predicates) :- must_be(nonvar, Predicates).

'$append'(Lists, Whole) :- append(Lists, Whole).
'$select'(Element, List, Rest) :- select(Element, List, Rest).
'$delete'(List, Element, Rest) :- delete(List, Element, Rest).
'$option'(Option, Options) :- option(Option, Options).
'$option'(Option, Options, Default) :- option(Option, Options, Default).
'$select_option'(Option, Options, Rest) :- select_option(Option, Options, Rest).
'$uninstantiation_error'(Term) :- uninstantiation_error(Term).
'$resource_error'(Resource) :- resource_error(Resource).
'$existence_error'(Type, Term, Place) :- existence_error(Type, Term, Place).
'$expand_goal'(Goal, Expanded) :- expand_goal(Goal, Expanded).
'$notrace'(Goal) :- notrace(Goal).
'$strip_module'(Term, Module, Plain) :- strip_module(Term, Module, Plain).
'$freeze'(Variable, Goal) :- freeze(Variable, Goal).
'$argv'(Words) :- current_prolog_flag(os_argv, Words).
'$version'(Version) :- current_prolog_flag(version, Version).
'$module'(Old, New) :- '$current_typein_module'(Old), '$set_typein_module'(New).
'$current_predicate'(Name, Head) :- current_predicate(Name, Head).
'$define_predicate'(Head) :- predicate_property(Head, defined).
'$defined_predicate'(Head) :- current_predicate(_, Head).
'$autoload'(Indicator) :- pi_head(Indicator, Head), predicate_property(Head, defined).
'$head_name_arity'(Head, Name, Arity) :- strip_module(Head, _, Plain), functor(Plain, Name, Arity).
'$is_named_var'(Name) :- \+ sub_atom(Name, 0, _, _, '_').
'$store_clause'(Clause, _) :- compile_aux_clauses([Clause]).
'$cwd'(Folder) :- working_directory(Folder, Folder).
'$reverse'(List, Reversed) :- reverse(List, Reversed).
'$list_to_set'(List, Set) :- list_to_set(List, Set).
'$pairs_keys'(Pairs, Keys) :- pairs_keys(Pairs, Keys).
'$merge_options'(New, Old, Merged) :- as_dict(Old, Dict), put_dict(New, Dict, Merged).
'$is_char'(Term) :- is_of_type(char, Term).
'$is_char_code'(Term) :- is_of_type(code, Term).
'$flushed_predicate'(Head) :- current_predicate(_, Head).
'$get_clause_attribute'(Clause, Key, Value) :- Property =.. [Key, Value], clause_property(Clause, Property).
'$load_input'(File, Stream) :- prolog_load_context(file, File), prolog_load_context(stream, Stream).
'$load_context_module'(File, Module, Options) :- source_file_property(File, load_context(Module, _, Options)).
'$term_size'(Term, Most, Size) :- term_size(Term, Size), ( var(Most) -> true ; Size =< Most ).

% Skips a number of cells. If the list ends in a variable first, it says how many are still to come.
'$seek_list'(Count, List, Left, Rest) :-
    (   var(List) -> Left = Count, Rest = List
    ;   Count =:= 0 -> List = [_|_], Left = 0, Rest = List
    ;   List = [_|More], Fewer is Count - 1, '$seek_list'(Fewer, More, Left, Rest)
    ).

'$find_predicate'(Module:Wanted, Found) :-
    ( Wanted = Name/Arity -> true ; Name = Wanted ),
    findall(Module:Name/Arity, current_predicate(Module:Name/Arity), Found),
    ( Found == [] -> existence_error(procedure, Wanted) ; true ).

% The modules that the one being loaded inherits from, each with those of the predicates that it has clauses for.
'$def_modules'(_:Wanted, Pairs) :-
    prolog_load_context(module, Source),
    ( is_list(Wanted) -> Indicators = Wanted ; Indicators = [Wanted] ),
    findall(Module-Own, ( default_module(Source, Module), include(has_clauses(Module), Indicators, Own), Own \== [] ), Pairs).

has_clauses(Module, Name/Arity) :- '$has_hook'(Module, Name, Arity).

'$free_variable_set'(Quantified, Goal, Free) :-
    unquantified(Quantified, Goal, [], Bound),
    term_variables(Bound, Known),
    term_variables(Known-Goal, All),
    append(Known, Others, All),
    Free =.. [v|Others].

unquantified(Term, Goal, Before, Bound) :-
    ( nonvar(Term), Term = Marked^Inner -> unquantified(Inner, Goal, Marked-Before, Bound) ; Goal = Term, Bound = Before ).

% The checks as the bits of a number, which programs save and put back.
'$style_check'(Old, New) :-
    Bits = [singleton-2, (discontiguous)-8, charset-32, no_effect-128, var_branches-256],
    aggregate_all(sum(Bit), ( member(Check-Bit, Bits), style_check(?(Check)) ), Old),
    forall(member(Check-Bit, Bits), ( New /\ Bit =:= 0 -> style_check(-Check) ; style_check(+Check) )).

% The attributes of the second branch concern SWI-Prolog's tracer and its locks on predicates.
'$set_predicate_attribute'(Module:What, Key, Value) :-
    ( ( What = _/_ ; What = _//_ ) -> Indicator = What ; pi_head(Indicator, What) ),
    (   memberchk(Key-Declaration, [(dynamic)-(dynamic), (multifile)-(multifile), (discontiguous)-(discontiguous),
                                    transparent-(module_transparent), (thread_local)-(thread_local), (public)-(public),
                                    (volatile)-(volatile), non_terminal-non_terminal, det-det]),
        memberchk(Value, [true, 1])
    ->  call(Declaration, Module:Indicator)
    ;   memberchk(Key, [trace, hide_childs, system, locked, noprofile, iso, clausable])
    ->  true
    ;   Key == (dynamic)
    ->  compile_predicates([Module:Indicator])
    ;   domain_error(procedure_property, Key-Value)
    ).

% It fails if no hook changes the closure.
'$expand_closure'(Closure, Count, Expanded) :-
    length(Further, Count),
    Goal =.. [call, Closure|Further],
    expand_goal(Goal, New),
    New \== Goal,
    New =.. [call, Expanded|Further].

as_dict(Options, Dict) :- ( is_dict(Options) -> Dict = Options ; dict_create(Dict, _, Options) ).

'$term_multitons'(Term, Repeated) :-
    term_variables(Term, All),
    term_singletons(Term, Single),
    exclude(is_among(Single), All, Repeated).

is_among(Variables, Variable) :- contains_var(Variable, Variables).

'$suspend'(Variable, Name, Goal) :-
    ( get_attr(Variable, Name, call(Earlier)) -> All = (Earlier, Goal) ; All = Goal ),
    put_attr(Variable, Name, call(All)).

% An expansion that reads from another stream puts these around its work, to keep the place that source_location/2 gives.
'$push_input_context'(_) :-
    input_contexts(Outer),
    ( source_location(File, Line) -> Place = File:Line ; Place = none ),
    nb_setval('$input_contexts', [Place|Outer]).

'$pop_input_context' :-
    input_contexts([Place|Outer]),
    nb_setval('$input_contexts', Outer),
    '$set_read_place'(Place).

input_contexts(Places) :- ( nb_current('$input_contexts', Known) -> Places = Known ; Places = [] ).

'$save_lex_state'(lexstate(Style, Dialect), _) :-
    '$style_check'(Style, Style),
    ( prolog_load_context(dialect, Dialect) -> true ; Dialect = swi ).

'$restore_lex_state'(lexstate(Style, Dialect)) :- '$style_check'(_, Style), '$load_dialect'(Dialect).

'$compilation_mode'(database).

'$is_options'(Options) :- ( is_dict(Options) -> true ; is_list(Options), maplist(is_option, Options) ).

is_option(Option) :- compound(Option), ( functor(Option, _, 1) -> true ; Option = (Name = _), atom(Name) ).

'$in_library'(Name, Arity, File) :- '$find_library'(system, Name, Arity, _, File).

'$find_library'(_, Name, Arity, Module, File) :-
    functor(Head, Name, Arity),
    predicate_property(system:Head, autoload(File)),
    predicate_property(system:Head, implementation_module(Module)).

% The module belongs to the file that is being loaded, and takes the clauses that follow.
'$declare_module'(Module, Class, Parent, _, _, _) :-
    ( var(Parent) -> true ; '$new_module'(Module, Parent) ),
    ( var(Class) -> true ; set_module(Module:class(Class)) ),
    '$load_claim'(Module),
    '$set_source_module'(_, Module).
