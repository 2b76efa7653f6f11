:- module(toplevel, [prolog/0, break/0]).

% A plain top level on the standard streams, for a program that starts one itself.

%! break is det.
break :- prolog.

%! prolog is det.
prolog :-
    repeat,
    prompt1('?- '),
    catch(served(Last), Ball, ( print_message(error, Ball), fail )),
    Last == true,
    !,
    nl(user_output).

served(Last) :-
    '$current_typein_module'(Module),
    read_term(user_input, Query, [variable_names(Bindings), module(Module)]),
    (   Query == end_of_file
    ->  Last = true
    ;   '$query_to_run'(Module, Query, Bindings, Query, Goal, Names),
        ( answered(Module:Goal, Names) -> true ; format(user_output, "false.~n", []) )
    ).

answered(Goal, Bindings) :-
    call_cleanup(Goal, Done = true),
    '$answer_to_show'(Bindings, Shown),
    '$residual_answer'(Shown, Copy, Waiting),
    convlist(shown_binding, Copy, Lines),
    maplist(named, Copy),
    maplist(goal_text, Waiting, More),
    maplist(binding_text, Lines, Texts),
    append(Texts, More, All),
    ( All == [] -> Text = true ; atomic_list_concat(All, ',\n', Text) ),
    write(user_output, Text),
    flush_output(user_output),
    (   Done \== true, get_single_char(0';)
    ->  format(user_output, " ;~n", []), fail
    ;   format(user_output, ".~n", [])
    ).

shown_binding(Name = Value, Name = Value) :- nonvar(Value), \+ sub_atom(Name, 0, _, _, '_').

named(Name = Value) :- ignore(Value = '$VAR'(Name)).

binding_text(Name = Value, Text) :- goal_text(Value, Shown), atomic_list_concat([Name, Shown], ' = ', Text).

goal_text(Term, Text) :-
    current_prolog_flag(answer_write_options, Options),
    format(atom(Text), '~W', [Term, [numbervars(true), priority(699)|Options]]).
