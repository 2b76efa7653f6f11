:- module(term_html, [term//2]).

:- use_module(library(http/html_write)).

:- multifile portray/4.

%! term(@Term, +Options)// is det.
term(Term, Options) --> portray(Term, Options), !.
term(Term, Options) -->
    { class(Term, Class), format(string(Text), "~W", [Term, [spacing(next_argument)|Options]]) },
    html(span(class(Class), Text)).

class(Term, Class) :-
    member(Test-Class, [var-'pl-var', integer-'pl-int', rational-'pl-rational', float-'pl-float', string-'pl-string',
        is_list-'pl-list', atomic-'pl-atom', is_dict-'pl-dict', compound-'pl-compound']),
    call(Test, Term),
    !.
