:- module(prolog_clause, [clause_info/4, clause_info/5, clause_name/2, predicate_name/2]).

:- meta_predicate predicate_name(:, -).

%! clause_info(+Reference, -File, -Position, -Names) is semidet.
clause_info(Reference, File, Position, Names) :- clause_info(Reference, File, Position, Names, []).

% The clause is read again from its file.
%! clause_info(+Reference, -File, -Position, -Names, +Options) is semidet.
clause_info(Reference, File, Position, Names, Options) :-
    clause_property(Reference, file(File)),
    clause_property(Reference, module(Module)),
    '$clause_offsets'(Reference, Start, _),
    exists_file(File),
    setup_call_cleanup(open(File, read, In),
                       ( read_string(In, Start, _),
                         read_term(In, Term, [module(Module), subterm_positions(Position), variable_names(Bindings)]) ),
                       close(In)),
    findall(Name, member(Name = _, Bindings), Listed),
    Names =.. [varnames|Listed],
    clause(Module:Head, Body, Reference),
    ignore(( Term = (Head :- Body) ; Term = Head )),
    option(head(Head), Options, _),
    option(body(Body), Options, _),
    option(variable_names(Bindings), Options, _).

%! clause_name(+Reference, -Name) is det.
clause_name(Reference, Name) :-
    (   clause_property(Reference, predicate(Indicator)), pi_head(Indicator, Head), nth_clause(Head, Number, Reference)
    ->  predicate_name(Head, Predicate),
        ( nth1(Number, [st, nd], Ending) -> true ; Ending = th ),
        format(string(Name), "~d-~w clause of ~w", [Number, Ending, Predicate])
    ;   Name = "<erased clause>"
    ).

%! predicate_name(:Head, -Name) is det.
predicate_name(Qualified, Name) :-
    strip_module(Qualified, Module, Head),
    pi_head(Indicator, Head),
    (   ( memberchk(Module, [user, system]) ; predicate_property(Module:Head, exported), predicate_property(user:Head, visible) )
    ->  format(string(Name), "~q", [Indicator])
    ;   format(string(Name), "~q", [Module:Indicator])
    ).
