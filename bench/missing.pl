% Compares the index of SWI-Prolog's manual with what Hornbook provides. See the script missing.
missing(Index, Libraries) :-
    load_each(Libraries),
    read_file_to_terms(Index, Entries, []),
    setof(Page-Name/Arity, documented(Entries, Page, Name, Arity), All),
    exclude(provided, All, Absent),
    partition(is_declared_by_programs, Absent, Hooks, Called),
    partition(is_explained, Called, Explained, Missing),
    group_pairs_by_key(Missing, Pages),
    forall(member(Page-Predicates, Pages), format("~w: ~q~n", [Page, Predicates])),
    maplist(length, [All, Absent, Hooks, Explained, Missing], Counts),
    format("Of the ~d predicates of the reference manual, ~d are not defined: ~d hooks and directives, ~d whose call \c
            says what is left out, and the ~d above.~n", Counts).

load_each(Libraries) :-
    read_file_to_string(Libraries, Text, []),
    split_string(Text, "\n", "-", Lines),
    forall(( member(Line, Lines), split_string(Line, " ", "", [Word|_]), Word \== "", atom_string(Name, Word) ),
           use_module(provided:library(Name))).

documented(Entries, Page, Name, Arity) :-
    member(i(Object, _, swi_man_manual(Page), _, _), Entries),
    ( Object = _:Indicator -> true ; Indicator = Object ),
    (   Indicator = Name/Arity -> integer(Arity)
    ;   Indicator = '#\\'//Arity -> Name = '#\\/'    % The index has cut #\/ /2 at the wrong slash.
    ;   Indicator = Name//Written, Arity is Written + 2
    ),
    atom(Name).

provided(_-Name/Arity) :- functor(Head, Name, Arity), predicate_property(provided:Head, defined).

is_explained(_-Indicator) :-
    message_to_string(error(existence_error(procedure, Indicator), _), Text),
    sub_string(Text, _, _, _, "not provided by Hornbook").

% No system defines these for a program to call.
is_declared_by_programs(_-Name/_) :-
    (   sub_atom(Name, _, _, _, hook)
    ;   sub_atom(Name, 0, _, _, 'prolog_edit:')
    ;   memberchk(Name, [
            if, elif, else, endif, include, encoding, module, ($), chr_option, chr_constraint, chr_type,
            attribute_goals, project_attributes, safe_meta, console_color, hyperlink, message_line_element, checker,
            string_predicate, trivial_fail_goal, valid_string_goal, assertion_failed, has_type, prolog_list_goal,
            parse_type, is_text_code, resource, called_by, meta_goal, tripwire, create_pool, expand_answer,
            expand_query, prolog_trace_interception, known_browser, env
        ])
    ),
    !.
