:- module('$questions', [query_user/3]).

%! query_user(+Question, +Kind, ?Answer) is semidet.
query_user(Question, Kind, Answer) :-
    must_be(nonvar, Question),
    must_be(nonvar, Kind),
    choices(Kind, Values),
    (   Question = [_|_], catch(text_to_string(Question, Text), error(_, _), fail)
    ->  true
    ;   label(Question, Text)
    ),
    maplist(label, Values, Labels),
    ask(Text, Kind, Labels, Values, '', Value),
    Answer = Value.

choices(yes_no, [yes, no]) :- !.
choices(term, []) :- !.
choices(choice(Values), Values) :- must_be(list, Values), Values \== [], !.
choices(Kind, _) :- domain_error(question_kind, Kind).

label(Value, Label) :- format(string(Label), '~w', [Value]).

ask(Text, Kind, Labels, Values, Complaint, Value) :-
    ( '$ask_host'(Text, Labels, Complaint, Line) -> true ; prompted(Text, Kind, Labels, Complaint, Line) ),
    ( Line == end_of_file -> existence_error(answer, Text) ; true ),
    (   understood(Kind, Line, Labels, Values, Found)
    ->  Value = Found
    ;   complaint(Kind, Again),
        ask(Text, Kind, Labels, Values, Again, Value)
    ).

prompted(Text, Kind, Labels, Complaint, Line) :-
    ( Complaint == '' -> true ; format(user_output, '~N~w~n', [Complaint]) ),
    format(user_output, '~N~w', [Text]),
    (   Kind == yes_no
    ->  format(user_output, ' (yes or no)~n', [])
    ;   nl(user_output),
        forall(nth1(Number, Labels, Label), format(user_output, '  ~d. ~w~n', [Number, Label]))
    ),
    flush_output(user_output),
    filled_line(Line).

% An earlier read/1 leaves the end of its line behind.
filled_line(Line) :-
    read_line_to_string(user_input, Next),
    ( Next \== end_of_file, trimmed(Next, Bare), string_length(Bare, 0) -> filled_line(Line) ; Line = Next ).

trimmed(Text, Bare) :- normalize_space(string(Bare), Text).

understood(term, Line, _, _, Term) :-
    !,
    trimmed(Line, Bare),
    \+ string_length(Bare, 0),
    catch(term_string(Term, Line), error(syntax_error(_), _), fail).
understood(_, Line, Labels, Values, Value) :-
    nth1(Number, Labels, Line),
    !,
    nth1(Number, Values, Value).
understood(Kind, Line, Labels, Values, Value) :-
    split_string(Line, '', ' \t\r.', [Bare]),
    string_lower(Bare, Lower),
    (   nth1(Number, Labels, Label), string_lower(Label, Lower)
    ->  true
    ;   Kind == yes_no
    ->  atom_string(Letter, Lower), nth1(Number, [y, n], Letter)
    ;   catch(number_string(Number, Bare), error(_, _), fail), integer(Number), Number > 0
    ),
    nth1(Number, Values, Value).

complaint(yes_no, 'Please answer yes or no.').
complaint(choice(_), 'Please give one of the choices, or its number.').
complaint(term, 'That is not a Prolog term. Check its brackets and quotes.').
