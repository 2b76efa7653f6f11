% A family tree: facts, rules and recursion.
%
% Press F5 to run the project's goal, or type a query in the Console:
%
%     ?- grandparent(tom, Who).
%     ?- ancestor(Who, jim).

%! parent(?Parent, ?Child) is nondet.
parent(pam, bob).
parent(tom, bob).
parent(tom, liz).
parent(bob, ann).
parent(bob, pat).
parent(pat, jim).

female(pam).
female(liz).
female(ann).
female(pat).

male(tom).
male(bob).
male(jim).

mother(Mother, Child) :-
    parent(Mother, Child),
    female(Mother).

father(Father, Child) :-
    parent(Father, Child),
    male(Father).

%! grandparent(?Grandparent, ?Grandchild) is nondet.
%  Grandparent is a parent of one of Grandchild's parents.
grandparent(Grandparent, Grandchild) :-
    parent(Grandparent, Parent),
    parent(Parent, Grandchild).

%! sibling(?One, ?Other) is nondet.
%  One and Other are different people who share a parent.
sibling(One, Other) :-
    parent(Parent, One),
    parent(Parent, Other),
    One \== Other.

%! ancestor(?Ancestor, ?Descendant) is nondet.
%  A chain of parents leads from Ancestor down to Descendant.
ancestor(Ancestor, Descendant) :-
    parent(Ancestor, Descendant).
ancestor(Ancestor, Descendant) :-
    parent(Ancestor, Child),
    ancestor(Child, Descendant).

main :-
    forall(grandparent(Old, Young),
           format("~w is a grandparent of ~w.~n", [Old, Young])).
