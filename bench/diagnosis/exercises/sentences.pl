sentence --> noun_phrase(N), verb_phrase(N).

noun_phrase(N) --> determiner(N), noun(N).

verb_phrase(N) --> verb(N), noun_phrase(_).

determiner(_) --> [the].
determiner(one) --> [a].

noun(one) --> [cat].
noun(many) --> [cats].
noun(one) --> [dog].

verb(one) --> [sees].
verb(many) --> [see].

:- begin_tests(sentences).
test(t1, nondet) :- phrase(sentence, [the,cat,sees,a,dog]).
test(t2, nondet) :- phrase(sentence, [the,cats,see,the,cats]).
test(t3, fail) :- phrase(sentence, [the,cats,sees,a,dog]).
test(t4, fail) :- phrase(sentence, [a,cats,see,a,dog]).
test(t5, fail) :- phrase(sentence, [the,cat,sees]).
:- end_tests(sentences).
