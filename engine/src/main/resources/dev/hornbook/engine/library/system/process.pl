:- module('$process', [
    at_halt/1, cancel_halt/1, '$halt'/1,  set_prolog_stack/2, trim_stacks/0,  prolog_to_os_filename/2
]).

:- meta_predicate at_halt(0).
:- dynamic last_goal/1.

%! at_halt(:Goal) is det.
at_halt(Goal) :- assertz(last_goal(Goal)), '$halt_hooks'(true).

'$halt'(Status) :-
    '$halt_hooks'(false),
    (   retract(last_goal(Goal)),
        catch(( ignore(Goal), fail ), Ball, is_cancellation(Ball))
    ->  '$halt_hooks'(true),
        fail
    ;   '$halt_hooks'(false),
        halt(Status)
    ).

is_cancellation(Ball) :-
    (   Ball = cancel_halt(Reason)
    ->  print_message(informational, format("halting was cancelled: ~p", [Reason]))
    ;   print_message(warning, Ball),
        fail
    ).

%! cancel_halt(+Reason) is det.
cancel_halt(Reason) :- throw(cancel_halt(Reason)).

%! set_prolog_stack(+Stack, +Setting) is det.
set_prolog_stack(Stack, Setting) :-
    must_be(oneof([local, global, trail, argument]), Stack),
    must_be(compound, Setting),
    (   Setting = limit(Expression),
        Bytes is integer(Expression),
        current_prolog_flag(stack_limit, Present),
        Bytes > Present
    ->  set_prolog_flag(stack_limit, Bytes)
    ;   true
    ).

%! trim_stacks is det.
trim_stacks :- garbage_collect.

%! prolog_to_os_filename(?Path, ?Native) is det.
prolog_to_os_filename(Path, Native) :-
    (   \+ current_prolog_flag(windows, true)
    ->  ( var(Path) -> atom_string(Path, Native) ; atom_string(Native, Path) )
    ;   var(Path)
    ->  atomic_list_concat(Parts, \, Native), atomic_list_concat(Parts, /, Path)
    ;   atomic_list_concat(Parts, /, Path), atomic_list_concat(Parts, \, Native)
    ).
