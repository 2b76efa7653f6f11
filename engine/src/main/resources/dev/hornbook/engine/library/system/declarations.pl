:- module('$declarations', [
    (dynamic)/2,   require/1, style_check/1, no_style_check/1, '$'/1,
    version/0, version/1, '$each_at'/2, '$guarded'/2
]).

:- meta_predicate '$guarded'(0, +).
:- meta_predicate dynamic(:, +).
:- meta_predicate require(:).
:- meta_predicate '$'(0).
:- dynamic banner/1.

%! dynamic(:Indicators, +Options) is det.
dynamic(Indicators, Options) :-
    must_be(list, Options),
    ( memberchk(thread(local), Options) -> thread_local(Indicators) ; dynamic(Indicators) ),
    ( ( memberchk(incremental(true), Options) ; memberchk(monotonic(true), Options) ) -> '$dynamic_options'(user, Indicators as incremental) ; true ),
    ( memberchk(multifile(true), Options) -> multifile(Indicators) ; true ),
    ( memberchk(discontiguous(true), Options) -> discontiguous(Indicators) ; true ).

% A control construct under @/2 passes the context on to each of its goals.
'$each_at'(Module:Construct, Context) :- placed(Module, Context, Construct, Goal), call(Goal).

placed(Module, Context, Goal, Placed) :-
    (   Goal == !
    ->  Placed = !
    ;   compound(Goal),
        compound_name_arguments(Goal, Name, [Left, Right]),
        memberchk(Name, [',', ;, ->, *->, '|'])
    ->  maplist(placed(Module, Context), [Left, Right], Parts),
        Placed =.. [Name|Parts]
    ;   Placed = @(Module:Goal, Context)
    ).

%! require(:Indicators) is det.
require(Module:Indicators) :-
    must_be(list, Indicators),
    forall(( member(Name/Arity, Indicators), functor(Head, Name, Arity) ),
           ignore(predicate_property(Module:Head, defined))).

%! style_check(+Change) is nondet.
style_check(Change) :-
    (   var(Change)
    ->  instantiation_error(Change)
    ;   is_list(Change)
    ->  maplist(style_check, Change)
    ;   Change = +Check
    ->  set_style(Check, true)
    ;   Change = -Check
    ->  set_style(Check, false)
    ;   Change = ?(Check)
    ->  ( var(Check) -> style(Check) ; true ),
        '$has_style'(Check)
    ;   type_error(style_name, Change)
    ).

set_style(Checks, On) :-
    (   is_list(Checks)
    ->  forall(member(Check, Checks), set_style(Check, On))
    ;   Checks == single_var
    ->  set_style(singleton, On)
    ;   '$set_style'(Checks, On)
    ).

style(singleton).
style(discontiguous).
style(no_effect).
style(var_branches).
style(charset).

%! no_style_check(+Check) is det.
no_style_check(all) :- !, style_check([-singleton, -discontiguous]).
no_style_check(single_var) :- !, style_check(-singleton).
no_style_check(Check) :- style_check(-Check).

%! '$'(:Goal) is det.
'$'(Module:Goal) :- exactly_once(Module:Goal, Goal, goal).

% The loader puts this around the goals that follow a $ in a body.
'$guarded'(Goals, Culprit) :- exactly_once(Goals, Culprit, guard_in_caller).

exactly_once(Goal, Culprit, Kind) :-
    (   call_cleanup(Goal, Finished = true),
        ( Finished == true -> true ; throw(error(determinism_error(Culprit, det, nondet, Kind), _)) )
    ->  true
    ;   throw(error(determinism_error(Culprit, det, fail, Kind), _))
    ).

%! version is det.
version :-
    print_message(banner, format('Hornbook, a Prolog system on the PAM engine', [])),
    forall(banner(Message), print_message(banner, Message)).

%! version(+Message) is det.
version(Message) :- must_be(nonvar, Message), assertz(banner(Message)).

