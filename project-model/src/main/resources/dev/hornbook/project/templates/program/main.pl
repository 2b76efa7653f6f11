%! main is det.
%  Run starts here.
main :-
    writeln('Hello, world!').
