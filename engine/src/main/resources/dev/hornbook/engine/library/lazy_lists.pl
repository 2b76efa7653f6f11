:- module(lazy_lists, [
    lazy_list/2, lazy_list/3, lazy_list_materialize/1, lazy_list_length/2, lazy_findall/3, lazy_findall/4,
    lazy_get_codes/4, lazy_read_terms/4, lazy_read_lines/4, lazy_message_queue/4, lazy_engine_next/4,
    lazy_list_iterator/4
]).

:- meta_predicate lazy_list_iterator(:, ?, ?, ?).
:- meta_predicate lazy_list(2, -).
:- meta_predicate lazy_list(3, +, -).
:- meta_predicate lazy_findall(?, 0, -).
:- meta_predicate lazy_findall(+, ?, 0, -).

%! lazy_list(:Next, -List) is det.
lazy_list(Next, List) :- put_attr(List, lazy_lists, pending(slices(Next), _)).

%! lazy_list(:Next, +State, -List) is det.
lazy_list(Next, State, List) :- put_attr(List, lazy_lists, pending(steps(Next, State), _)).

% What was made is kept on backtracking, because the source may be a stream that cannot give it again.
attr_unify_hook(Pending, Value) :-
    Pending = pending(Source, Known),
    ( var(Known) -> once(more(Source, List)), nb_setarg(2, Pending, List), source_shared(Source, Pending) ; true ),
    arg(2, Pending, Value).

% The copy that is kept must go on with the same closure, whose state the program may change in place.
source_shared(steps(_, _), _).
source_shared(slices(Next), Pending) :-
    arg(2, Pending, List),
    '$skip_list'(_, List, Tail),
    ( get_attr(Tail, lazy_lists, Later), Later = pending(Copy, _), Copy = slices(_) -> nb_linkarg(1, Copy, Next) ; true ).

more(slices(Next), List) :-
    call(Next, List, Tail),
    ( Tail == [] -> true ; Tail == List -> more(slices(Next), List) ; lazy_list(Next, Tail) ).
more(steps(Next, State), List) :-
    ( call(Next, State, Later, Head) -> List = [Head|Tail], lazy_list(Next, Later, Tail) ; List = [] ).

attribute_goals(List) --> { get_attr(List, lazy_lists, pending(Source, _)) }, source_goal(Source, List).

source_goal(slices(Next), List) --> [lazy_list(Next, List)].
source_goal(steps(Next, State), List) --> [lazy_list(Next, State, List)].

%! lazy_list_materialize(?List) is det.
lazy_list_materialize(List) :- lazy_list_length(List, _).

%! lazy_list_length(?List, -Length) is det.
lazy_list_length(List, Length) :- count(List, 0, Length).

count(List, Before, Length) :-
    (   var(List), \+ attvar(List)
    ->  instantiation_error(List)
    ;   List = [_|Tail]
    ->  Next is Before + 1,
        count(Tail, Next, Length)
    ;   List = []
    ->  Length = Before
    ;   type_error(list, List)
    ).

%! lazy_findall(?Template, :Goal, -List) is det.
lazy_findall(Template, Goal, List) :- lazy_findall(1, Template, Goal, List).

%! lazy_findall(+Count, ?Template, :Goal, -List) is det.
lazy_findall(Count, Template, Goal, List) :-
    must_be(positive_integer, Count),
    engine_create(Template, Goal, Engine),
    lazy_list(lazy_engine_next(Engine, Count), List).

%! lazy_engine_next(+Engine, +Count, -List, -Tail) is det.
lazy_engine_next(Engine, Count, List, Tail) :- slice(Count, engine_next(Engine), List, Tail).

%! lazy_get_codes(+Stream, +Count, -List, -Tail) is det.
lazy_get_codes(Stream, Count, List, Tail) :- slice(Count, before_end(get_code(Stream), -1), List, Tail).

%! lazy_read_terms(+Stream, +Options, -List, -Tail) is det.
lazy_read_terms(Stream, Options, List, Tail) :-
    select_option(chunk(Count), Options, Others, 10),
    slice(Count, before_end(term_of(Stream, Others), end_of_file), List, Tail).

term_of(Stream, Options, Term) :- read_term(Stream, Term, Options).

%! lazy_read_lines(+Stream, +Options, -List, -Tail) is det.
lazy_read_lines(Stream, Options, List, Tail) :-
    option(chunk(Count), Options, 10),
    option(as(Form), Options, string),
    must_be(oneof([atom, string, codes, chars]), Form),
    slice(Count, line_of(Stream, Form), List, Tail).

line_of(Stream, Form, Line) :-
    before_end(read_line_to_string(Stream), end_of_file, Text),
    Target =.. [Form, Line],
    format(Target, '~s', [Text]).

%! lazy_message_queue(+Queue, +Options, -List, -Tail) is det.
lazy_message_queue(Queue, Options, List, Tail) :-
    select_option(chunk(Count), Options, Others, 1),
    slice(Count, message_of(Queue, Others), List, Tail).

message_of(Queue, Options, Message) :- thread_get_message(Queue, Message, Options).

before_end(Read, End, Item) :- call(Read, Item), Item \== End.

slice(Count, Next, List, Tail) :-
    (   Count =:= 0
    ->  List = Tail
    ;   call(Next, Item)
    ->  List = [Item|Items],
        Left is Count - 1,
        slice(Left, Next, Items, Tail)
    ;   List = [],
        Tail = []
    ).

% Defines the iterator with two more arguments, so that it gives slices of ten items. It fetches them with Next until Last holds.
%! lazy_list_iterator(:Iterator, ?Item, +Next, +Last) is det.
lazy_list_iterator(Module:Iterator, Item, Next, Last) :-
    extend_goal(Iterator, [List, Tail], Head),
    assertz(Module:(Head :- 'library(lazy_lists)':slice(10, fetched(Item, Module:Next, Module:Last), List, Tail))).

fetched(Item, Next, Last, Found) :-
    term_variables(Item, Own),
    copy_term(Own, Item-Next-Last, _, Found-Fetch-Test),
    once(Fetch),
    \+ Test.
