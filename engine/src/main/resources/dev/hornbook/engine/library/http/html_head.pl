:- module(html_head, [html_resource/2, html_current_resource/1, html_requires//1]).

:- use_module(library(http/html_write)).

:- dynamic resource/2.

%! html_resource(+Name, +Properties) is det.
html_resource(Name, Properties) :- must_be(list, Properties), assertz(resource(Name, Properties)).

%! html_current_resource(?Name) is nondet.
html_current_resource(Name) :- distinct(Name, resource(Name, _)).

%! html_requires(+Resources)// is det.
html_requires(Resources) -->
    { needed(Resources, [], [], Back), reverse(Back, Files) },
    foldl(included, Files).

% What a resource requires comes before it. Above are those that are waiting for it.
needed(Resource, Above, Before, After) :-
    (   is_list(Resource)
    ->  foldl(needed_for(Above), Resource, Before, After)
    ;   ( memberchk(Resource, Above) ; memberchk(Resource, Before) )
    ->  After = Before
    ;   findall(Other, property(Resource, requires(Other)), Others),
        needed(Others, [Resource|Above], Before, Middle),
        ( property(Resource, virtual(true)) -> After = Middle ; After = [Resource|Middle] )
    ).

needed_for(Above, Resource, Before, After) :- needed(Resource, Above, Before, After).

property(Resource, Property) :- resource(Resource, Properties), member(Property, Properties).

included(Resource) -->
    { address(Resource, Address) },
    (   { property(Resource, mime_type(text/css)) ; file_name_extension(_, css, Address) }
    ->  html_post(head, link([rel=stylesheet, type='text/css', href=Address]))
    ;   html_post(head, script([type='text/javascript', src=Address], []))
    ).

% There is no server to say where an alias is, so it stands for a folder of its name.
address(Resource, Address) :-
    (   atomic(Resource)
    ->  Address = Resource
    ;   Resource =.. [Alias, Path], format(atom(Address), "/~w/~w", [Alias, Path])
    ).
