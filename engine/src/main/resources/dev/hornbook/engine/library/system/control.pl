:- module('$control', [
    (\+)/1, not/1, (\=)/2, once/1, ignore/1, forall/2, findall/3, findall/4, memberchk/2, setup_call_cleanup/3,
    setup_call_catcher_cleanup/4, call_cleanup/2, catch_with_backtrace/3, phrase/2, phrase/3, call_dcg/3,
    sig_atomic/1, '$wake'/1, '$wake'/2, '$cleanup'/4, '$call_each'/2
]).

:- meta_predicate \+(0).
:- meta_predicate not(0).
:- meta_predicate once(0).
:- meta_predicate ignore(0).
:- meta_predicate forall(0, 0).
:- meta_predicate findall(?, 0, -).
:- meta_predicate findall(?, 0, -, ?).
:- meta_predicate setup_call_cleanup(0, 0, 0).
:- meta_predicate setup_call_catcher_cleanup(0, 0, ?, 0).
:- meta_predicate call_cleanup(0, 0).
:- meta_predicate sig_atomic(0).
:- meta_predicate catch_with_backtrace(0, ?, 0).
:- meta_predicate phrase(//, ?).
:- meta_predicate phrase(//, ?, ?).
:- meta_predicate call_dcg(//, ?, ?).

% The compiler opens these in place, so their clauses are not the loops that they look like.

%! \+(:Goal) is semidet.
\+ Goal :- \+ Goal.

%! not(:Goal) is semidet.
not(Goal) :- \+ Goal.

%! \=(@Left, @Right) is semidet.
Left \= Right :- \+ Left = Right.

%! once(:Goal) is semidet.
once(Goal) :- once(Goal).

%! ignore(:Goal) is det.
ignore(Goal) :- ignore(Goal).

%! forall(:Generator, :Test) is semidet.
forall(Generator, Test) :- forall(Generator, Test).

%! findall(?Template, :Goal, -List) is det.
findall(Template, Goal, List) :- findall(Template, Goal, List).

%! findall(?Template, :Goal, -List, ?Tail) is det.
findall(Template, Goal, List, Tail) :- findall(Template, Goal, List, Tail).

%! memberchk(?Element, ?List) is semidet.
memberchk(Element, List) :-
    (   List = [First|Rest]
    ->  ( Element = First -> true ; memberchk(Element, Rest) )
    ;   List \== [],
        throw(error(type_error(list, List), context(system:memberchk/2, _)))
    ).

%! setup_call_cleanup(:Setup, :Goal, :Cleanup) is nondet.
setup_call_cleanup(Setup, Goal, Cleanup) :- setup_call_catcher_cleanup(Setup, Goal, _, Cleanup).

%! call_cleanup(:Goal, :Cleanup) is nondet.
call_cleanup(Goal, Cleanup) :- setup_call_catcher_cleanup(true, Goal, _, Cleanup).

%! setup_call_catcher_cleanup(:Setup, :Goal, ?Catcher, :Cleanup) is nondet.
setup_call_catcher_cleanup(Setup, Goal, Catcher, Module:Cleanup) :-
    '$shield'(Before),
    once(Setup),
    ( callable(Cleanup) -> true ; must_be(callable, Cleanup) ),
    '$call_cleanup'(Goal, Catcher, Module:Cleanup, Before).

%! sig_atomic(:Goal) is semidet.
sig_atomic(Goal) :- '$shield'(Before), once(Goal), '$unshield'(Before).

% The machine calls this when a guarded goal is over, and it goes on as the reason requires. Signals wait meanwhile.
'$cleanup'(exit, Catcher, Cleanup, Before) :- clean_up(exit, Catcher, Cleanup), '$unshield'(Before).
'$cleanup'(fail, Catcher, Cleanup, _) :- clean_up(fail, Catcher, Cleanup), fail.
'$cleanup'(exception(Ball), Catcher, Cleanup, _) :-
    catch(clean_up(exception(Ball), Catcher, Cleanup), _, true),
    '$rethrow'(Ball).

clean_up(Reason, Catcher, Cleanup) :- ( Catcher = Reason, call(Cleanup) -> true ; true ).

% The machine calls this with the handlers that a cut released and the attributed variables that were bound.
'$wake'([]).
'$wake'([Event|Events]) :- attend(Event), '$wake'(Events).

'$wake'([], Before) :- '$unshield'(Before).
'$wake'([Event|Events], Before) :-
    (   Event = cleanup(_, _)
    ->  catch(attend(Event), Ball, ( catch('$wake'(Events, Before), _, true), '$rethrow'(Ball) )),
        '$wake'(Events, Before)
    ;   '$unshield'(Before),
        '$wake'([Event|Events])
    ).

attend(cleanup(Catcher, Cleanup)) :- clean_up(!, Catcher, Cleanup).
attend(deferred(Goal)) :- call(Goal).
attend(wake(Attributes, Value)) :- call_hooks(Attributes, Value).

call_hooks([], _).
call_hooks(att(Module, Attribute, More), Value) :-
    ( Module == clpfd -> '$fd_bound'(Attribute, Value) ; call(Module:attr_unify_hook, Attribute, Value) ),
    call_hooks(More, Value).

%! catch_with_backtrace(:Goal, ?Catcher, :Recovery) is nondet.
catch_with_backtrace(Goal, Catcher, Recovery) :- catch(Goal, Catcher, Recovery).

%! phrase(:Body, ?List) is nondet.
phrase(Body, List) :- phrase(Body, List, []).

%! phrase(:Body, ?List, ?Rest) is nondet.
phrase(Body, List, Rest) :- list_or_var(List), list_or_var(Rest), call_dcg(Body, List, Rest).

list_or_var(Term) :-
    (   ( var(Term) ; Term == [] ; Term = [_|_] )
    ->  true
    ;   current_module(apply_macros)
    ->  % In SWI-Prolog that library takes the test away, and programs that load it pass other state through phrase/3.
        true
    ;   throw(error(type_error(list, Term), _))
    ).

%! call_dcg(:Body, ?Before, ?After) is nondet.
call_dcg(Module:Body, Before, After) :-
    (   var(Body)
    ->  throw(error(instantiation_error, _))
    ;   callable(Body),
        \+ construct(Body)
    ->  call(Module:Body, Before, After)
    ;   grammar_goal(Body, Start, End, Goal),
        Start = Before,
        End = After,
        call(Module:Goal)
    ).

% The usual bodies are translated here, which spares them the way to Java's terms and back.
grammar_goal(Body, Start, End, Goal) :-
    (   var(Body)
    ->  '$dcg_body'(Body, Start, End, Goal)
    ;   Body = (First, Second)
    ->  Goal = (FirstGoal, SecondGoal),
        grammar_goal(First, Start, Middle, FirstGoal),
        grammar_goal(Second, Middle, End, SecondGoal)
    ;   Body = (If -> Then)
    ->  Goal = (IfGoal -> ThenGoal),
        grammar_goal(If, Start, Middle, IfGoal),
        grammar_goal(Then, Middle, End, ThenGoal)
    ;   Body = (Either ; Or)
    ->  Goal = (EitherGoal ; OrGoal),
        grammar_goal(Either, Start, End, EitherGoal),
        grammar_goal(Or, Start, End, OrGoal)
    ;   is_list(Body)
    ->  terminals(Body, End, List),
        Goal = (Start = List)
    ;   callable(Body),
        \+ construct(Body)
    ->  Goal = call(Body, Start, End)
    ;   '$dcg_body'(Body, Start, End, Goal)
    ).

terminals([], Rest, Rest).
terminals([Terminal|Terminals], Rest, [Terminal|List]) :- terminals(Terminals, Rest, List).

construct((_, _)).
construct((_ ; _)).
construct('|'(_, _)).
construct((_ -> _)).
construct((_ *-> _)).
construct(\+ _).
construct(_:_).
construct({_}).
construct({}).
construct(!).
construct([]).
construct([_|_]).

% The machine calls this for a very long conjunction without cuts.
'$call_each'(Goals, Module) :-
    ( Goals = (Goal, Rest) -> call(Module:Goal), '$call_each'(Rest, Module) ; call(Module:Goals) ).
