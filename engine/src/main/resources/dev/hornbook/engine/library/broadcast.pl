:- module(broadcast, [
    listen/2, listen/3, unlisten/1, unlisten/2, unlisten/3, listening/3, broadcast/1, broadcast_request/1
]).

:- meta_predicate listen(+, 0).
:- meta_predicate listen(+, +, 0).
:- meta_predicate unlisten(+, +, 0).
:- dynamic listener/3.

%! listen(+Template, :Goal) is det.
listen(Template, Module:Goal) :- listen(Module, Template, Module:Goal).

%! listen(+Listener, +Template, :Goal) is det.
listen(Listener, Template, Goal) :-
    (   listener(A, B, C), listener(A, B, C) =@= listener(Template, Listener, Goal)
    ->  true
    ;   assertz(listener(Template, Listener, Goal))
    ).

%! unlisten(+Listener) is det.
unlisten(Listener) :- retractall(listener(_, Listener, _)).

%! unlisten(+Listener, +Template) is det.
unlisten(Listener, Template) :- retractall(listener(Template, Listener, _)).

%! unlisten(+Listener, +Template, :Goal) is det.
unlisten(Listener, Template, Goal) :- retractall(listener(Template, Listener, Goal)).

%! listening(?Listener, ?Template, ?Goal) is nondet.
listening(Listener, Template, Goal) :- listener(Template, Listener, Goal).

%! broadcast(+Term) is det.
broadcast(Term) :- forall(broadcast_request(Term), true).

%! broadcast_request(?Term) is nondet.
broadcast_request(Term) :- listener(Term, _, Goal), call(Goal).
