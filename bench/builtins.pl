% Prints the nanoseconds that each of these goals takes, on a small program or after large/0. See the script run.
:- dynamic fact/2, counter/1, loop/2.
:- use_module(library(lists)).

fact(1, a).
fact(2, b).
static(1, a).
static(2, b).
ruled(X) :- static(X, _), fact(X, _).
words --> [a], [b].

large :-
    forall(between(1, 2000, I), ( atom_concat(name, I, Name), Head =.. [Name, I], assertz(Head) )),
    forall(between(3, 50000, I), assertz(fact(I, f(I)))),
    forall(between(1, 300, I), ( atom_concat(op, I, Name), op(700, xfx, Name) )).

goal(T, functor(T, _, _)).
goal(_, functor(_, foo, 5)).
goal(T, T =.. _).
goal(_, _ =.. [foo, a, b, c]).
goal(T, copy_term(T, _)).
goal(T, term_variables(T, _)).
goal(T, \+ ground(T)).
goal(T, T =@= T).
goal(T, subsumes_term(T, T)).
goal(T, unify_with_occurs_check(_, T)).
goal(T, numbervars(T, 0, _)).
goal(T, setarg(1, T, x)).
goal(T, nb_setarg(1, T, x)).
goal(T, compare(_, T, foo(a, b, c))).
goal(_, term_hash(foo(a, [1, 2, 3]), _)).
goal(T, variant_sha1(T, _)).
goal(T, term_to_atom(T, _)).
goal(_, term_to_atom(_, 'foo(X, [a, b], Y + 1)')).
goal(_, atom_codes(hello, _)).
goal(_, atom_chars(_, [h, e, l, l, o])).
goal(_, atom_length(hello, _)).
goal(_, atom_concat(hello, world, _)).
goal(_, atom_number('123', _)).
goal(_, number_codes(_, [49, 50, 51])).
goal(_, name(_, [97, 98])).
goal(_, atom_string(hello, _)).
goal(_, sub_atom(hello_world, _, _, _, wor)).
goal(_, sub_atom(hello_world, 2, 3, _, _)).
goal(_, atomic_list_concat([a, b, 1], -, _)).
goal(_, atomic_list_concat(_, ',', 'a,b,c')).
goal(_, split_string("a,b,c", ",", " ", _)).
goal(_, string_concat("ab", "cd", _)).
goal(_, upcase_atom(hello, _)).
goal(_, char_type(a, alpha)).
goal(_, code_type(49, digit(_))).
goal(_, char_code(_, 97)).
goal(T, format(atom(_), "~w and ~a ~d", [T, b, 3])).
goal(_, format(atom(_), "~2f", [3.14159])).
goal(T, with_output_to(string(_), print(T))).
goal(T, write(null, T)).
goal(T, writeq(null, T)).
goal(_, format(null, "~w~n", [hello])).
goal(_, put_char(null, a)).
goal(T, portray_clause(null, T)).
goal(_, length(_, 10)).
goal(_, msort([c, a, d, b, e], _)).
goal(_, sort([f(c), f(a), g(d), f(b)], _)).
goal(_, keysort([c-1, a-2, b-3], _)).
goal(_, predsort(compare, [c, a, d, b], _)).
goal(_, memberchk(e, [a, b, c, d, e])).
goal(_, nth1(4, [a, b, c, d, e], _)).
goal(_, list_to_set([a, b, a, c], _)).
goal(_, sum_list([1, 2, 3, 4], _)).
goal(_, findall(X, static(X, _), _)).
goal(_, bagof(X, Y^static(X, Y), _)).
goal(_, setof(X, static(X, _), _)).
goal(_, aggregate_all(count, static(_, _), _)).
goal(_, ( assertz(counter(1)), retract(counter(1)) )).
goal(_, ( asserta(( counter(X) :- static(X, _) )), counter(_), retractall(counter(_)) )).
goal(_, ( recorda(key, value, R), recorded(key, _), erase(R) )).
goal(_, fact(2, _)).
goal(_, clause(ruled(_), _)).
goal(_, flag(n, N, N + 1)).
goal(_, gensym(g, _)).
goal(T, ( nb_setval(v, T), nb_getval(v, _) )).
goal(T, ( b_setval(v, T), b_getval(v, _) )).
goal(_, current_predicate(static/2)).
goal(_, current_predicate(static/_)).
goal(_, current_predicate(_, static(_, _))).
goal(_, predicate_property(static(_, _), number_of_clauses(_))).
goal(_, predicate_property(atom(_), built_in)).
goal(_, \+ predicate_property(missing(_), defined)).
goal(_, current_op(_, _, mod)).
goal(_, current_prolog_flag(bounded, _)).
goal(_, current_module(user)).
goal(_, strip_module(m:a, _, _)).
goal(_, expand_goal(( a, b ), _)).
goal(_, expand_term(( a --> b, [c] ), _)).
goal(_, phrase(words, [a, b])).
goal(_, ( G = ( [a], [b] ), phrase(G, [a, b]) )).
goal(_, ( G = ( static(X, _), X > 1 -> true ; fail ), call(G) )).
goal(_, catch(throw(ball), _, true)).
goal(_, catch(atom_length(_, _), _, true)).
goal(_, setup_call_cleanup(true, true, true)).
goal(_, call_with_time_limit(10, true)).
goal(_, call_with_depth_limit(ruled(_), 10, _)).
goal(_, call_with_inference_limit(ruled(_), 1000, _)).
goal(_, with_mutex(m, true)).
goal(_, must_be(integer, 1)).
goal(_, ( dif(X, a), X = b )).
goal(_, ( freeze(X, true), X = b )).
goal(_, ( when(ground(X), true), X = b )).
goal(_, ( X = 2.5, _ is sqrt(X) * X + 1.0 )).
goal(_, _ is random(100)).
goal(_, succ(_, 5)).
goal(_, statistics(runtime, _)).
goal(_, get_time(_)).
goal(_, garbage_collect).
goal(T, arg(_, T, bar(_, _))).
goal(T, compound_name_arguments(T, _, _)).
goal(T, unifiable(T, foo(a, _, _), _)).
goal(T, acyclic_term(T)).
goal(T, duplicate_term(T, _)).
goal(T, term_string(T, _)).
goal(T, term_variables(T, _, _)).
goal(T, copy_term(T, _, _)).
goal(T, T \=@= foo).
goal(T, \+ ?=(T, foo(a, _, _))).
goal(T, variant_hash(T, _)).
goal(_, atom_to_term('foo(X, Y, X)', _, _)).
goal(_, number_string(_, "42")).
goal(_, atom_number('3.25', _)).
goal(_, atom_length(3.25, _)).
goal(_, number_codes(123456, _)).
goal(_, string_chars("hello", _)).
goal(_, string_codes(_, [104, 101, 108, 108, 111])).
goal(_, string_code(2, "hello", _)).
goal(_, string_length("hello", _)).
goal(_, string_lower("Hello", _)).
goal(_, string_to_atom("hello", _)).
goal(_, sub_string("hello world", 6, _, 0, _)).
goal(_, ( sub_atom(hello, _, 1, _, C), C == o )).
goal(_, atom_concat(_, world, helloworld)).
goal(_, atom_concat(x, 12, _)).
goal(_, string_concat(_, "world", "hello world")).
goal(_, text_to_string(hello, _)).
goal(_, normalize_space(atom(_), "  a   b ")).
goal(_, char_type(_, to_lower(a))).
goal(_, code_type(32, space)).
goal(_, format(string(_), "~w~t~20|~w", [name, value])).
goal(_, format(null, "~a ~s ~q~n", [a, [104, 105], 'A b'])).
goal(_, format(null, "~D ~e ~4g", [1234567, 1.5, 2.5])).
goal(T, format(null, "~p", [T])).
goal(T, print(null, T)).
goal(_, write(null, hello)).
goal(_, write(null, 12345)).
goal(_, write(null, 3.14159)).
goal(_, writeln(null, "hello")).
goal(T, write_canonical(null, T)).
goal(T, write_term(null, T, [quoted(true), max_depth(5)])).
goal(_, nl(null)).
goal(_, tab(null, 4)).
goal(_, flush_output(null)).
goal(_, with_output_to(string(_), write(a))).
goal(_, ( current_output(S), set_output(S) )).
goal(_, stream_property(_, alias(user_error))).
goal(_, ( open_string("a(X). ", S), read(S, _), close(S) )).
goal(_, ( open_string("a(X). ", S), read_term(S, _, [variable_names(_)]), close(S) )).
goal(_, ( open_string("one line\n", S), read_line_to_string(S, _), close(S) )).
goal(_, ( open_string("one line\n", S), read_line_to_codes(S, _), close(S) )).
goal(_, ( open('/dev/null', read, S), at_end_of_stream(S), close(S) )).
goal(_, get_byte(zeros, _)).
goal(_, ( peek_char(text, _), get_char(text, _) )).
goal(_, \+ exists_file(missing)).
goal(_, absolute_file_name(a, _)).
goal(_, file_name_extension(_, _, 'a.pl')).
goal(_, file_base_name('/a/b.pl', _)).
goal(_, append(_, [e], [a, b, c, d, e])).
goal(_, append([[a], [b, c], [d]], _)).
goal(_, reverse([a, b, c, d, e], _)).
goal(_, nth0(_, [a, b, c, d, e], e)).
goal(_, last([a, b, c, d, e], _)).
goal(_, select(d, [a, b, c, d, e], _)).
goal(_, delete([a, b, c, d, e], c, _)).
goal(_, subtract([a, b, c, d], [b, d], _)).
goal(_, union([a, b, c], [b, d], _)).
goal(_, flatten([a, [b, [c]], d], _)).
goal(_, numlist(1, 10, _)).
goal(_, max_list([1, 4, 2], _)).
goal(_, max_member(_, [a, d, b])).
goal(_, include(atom, [a, 1, b, 2], _)).
goal(_, foldl(plus, [1, 2, 3], 0, _)).
goal(_, ( G = ( [X, Y]>>succ(X, Y) ), maplist(G, [1, 2, 3], _) )).
goal(_, pairs_keys_values(_, [a, b], [1, 2])).
goal(_, sort(1, @>=, [f(2), f(3), f(1)], _)).
goal(_, ord_union([a, c, e], [b, c, d], _)).
goal(_, ord_memberchk(e, [a, b, c, d, e])).
goal(_, ( list_to_assoc([a-1, b-2, c-3], A), put_assoc(d, A, 4, B), get_assoc(d, B, _) )).
goal(_, ( rb_new(A), rb_insert(A, a, 1, B), rb_lookup(a, _, B) )).
goal(_, option(b(_), [a(1), b(2)], 0)).
goal(_, random_between(1, 10, _)).
goal(_, random_member(_, [a, b, c])).
goal(_, random_permutation([a, b, c, d], _)).
goal(_, bagof(X, static(X, _), _)).
goal(_, setof(X-Y, static(X, Y), _)).
goal(_, aggregate_all(max(X), static(X, _), _)).
goal(_, aggregate_all(bag(X), static(X, _), _)).
goal(_, aggregate(count, Y^static(_, Y), _)).
goal(_, findnsols(1, X, static(X, _), _)).
goal(_, ( limit(2, static(X, _)), X == 2 )).
goal(_, ( distinct(X, static(X, _)), X == 2 )).
goal(_, call_nth(static(_, _), 2)).
goal(_, ( G = static(_, _), forall(G, G) )).
goal(_, catch(true, _, true)).
goal(_, catch(type_error(integer, a), _, true)).
goal(_, catch(_ is foo + 1, _, true)).
goal(_, catch(missing(_), _, true)).
goal(_, catch(term_to_atom(_, 'a b'), _, true)).
goal(_, call_cleanup(static(_, _), true)).
goal(_, assertion(true)).
goal(_, must_be(list(atom), [a, b])).
goal(_, debug(topic, "text", [])).
goal(_, print_message(silent, hello)).
goal(_, nb_current(v, _)).
goal(_, ( put_attr(X, m, 1), del_attr(X, m) )).
goal(_, set_prolog_flag(last_call_optimisation, true)).
goal(_, \+ current_predicate(missing/_)).
goal(_, current_predicate(_:static/2)).
goal(_, predicate_property(fact(_, _), dynamic)).
goal(_, predicate_property(maplist(_, _), meta_predicate(_))).
goal(_, \+ current_op(_, _, missing)).
goal(_, op(700, xfx, ===>)).
goal(_, dynamic(counter/1)).
goal(_, dcg_translate_rule(( a --> b, [c] ), _)).
goal(_, thread_self(_)).
goal(_, statistics(cputime, _)).
goal(_, statistics(inferences, _)).

main :- time_goals(_, 0.06).

% The goals with these numbers, in rounds that are long enough for HotSpot to finish compiling them.
warm(Numbers) :- time_goals(Numbers, 0.4).

time_goals(Numbers, Seconds) :-
    open_null_stream(Null),
    set_stream(Null, alias(null)),
    open('/dev/zero', read, _, [type(binary), alias(zeros)]),
    open('/dev/zero', read, _, [alias(text)]),
    nb_setval(v, 0),
    findall(Term-Goal, goal(Term, Goal), Goals),
    forall(( nth1(Number, Goals, Term-Goal), memberchk(Number, Numbers) ), measure(Number, Term, Goal, Seconds)).

measure(Number, Term, Goal, Seconds) :-
    retractall(loop(_, _)),
    assertz(( loop(Count, Term) :- between(1, Count, _), ( Goal -> true ), fail )),
    rounds(16, Seconds, Time),
    \+ \+ ( numbervars(Goal, 0, _), format("~d\t~0f\t~p~n", [Number, Time, Goal]) ).

% The rounds double until one takes so many seconds of processor time.
rounds(Count, Seconds, Nanoseconds) :-
    statistics(cputime, Start),
    \+ loop(Count, foo(X, bar(Y, [1, 2, 3]), X + Y)),
    statistics(cputime, End),
    (   End - Start > Seconds
    ->  Nanoseconds is (End - Start) * 1.0e9 / Count
    ;   More is 2 * Count,
        rounds(More, Seconds, Nanoseconds)
    ).
