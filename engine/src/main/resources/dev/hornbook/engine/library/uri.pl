:- module(uri, [
    uri_components/2, uri_data/3, uri_data/4, uri_authority_components/2, uri_authority_data/3, uri_encoded/3,
    uri_query_components/2, uri_is_global/1, uri_resolve/3, uri_normalized/2, uri_normalized_iri/2, iri_normalized/2,
    uri_normalized/3, uri_normalized_iri/3, iri_normalized/3, uri_iri/2, uri_file_name/2, uri_edit/3
]).

%! uri_components(?Uri, ?Components) is det.
uri_components(Uri, uri_components(Scheme, Authority, Path, Query, Fragment)) :-
    (   nonvar(Uri)
    ->  '$uri_parts'(Uri, Scheme, Authority, Path, Query, Fragment)
    ;   ( nonvar(Authority), nonvar(Path), Path \== '', \+ sub_atom(Path, 0, _, _, /) -> Slash = (/) ; Slash = '' ),
        joined([''-Scheme-(:), '//'-Authority-'', Slash-Path-'', ? - Query-'', # - Fragment-''], Uri)
    ).

% Each part is Before-Text-After, and is left out if its text is unbound.
joined(Parts, Whole) :- foldl(part_texts, Parts, Texts, []), atomic_list_concat(Texts, Whole).

part_texts(Before-Text-After) --> ( { var(Text) } -> [] ; [Before, Text, After] ).

%! uri_data(?Field, +Components, ?Value) is nondet.
uri_data(Field, Components, Value) :-
    field(Field, [scheme, authority, path, search, fragment], Index),
    Components = uri_components(_, _, _, _, _),
    arg(Index, Components, Value).

%! uri_data(+Field, +Components, +Value, -Changed) is semidet.
uri_data(Field, Components, Value, Changed) :-
    field(Field, [scheme, authority, path, search, fragment], Index),
    Components =.. [uri_components|Old],
    nth1(Index, Old, _, Others),
    nth1(Index, New, Value, Others),
    Changed =.. [uri_components|New].

field(Field, Fields, Index) :- ( var(Field) -> nth1(Index, Fields, Field) ; once(nth1(Index, Fields, Field)) ).

%! uri_authority_components(?Authority, ?Components) is det.
uri_authority_components(Authority, uri_authority(User, Password, Host, Port)) :-
    (   nonvar(Authority)
    ->  (   split(Authority, @, Login, Place) -> ( split(Login, :, User, Password) -> true ; User = Login )
        ;   atom_string(Place, Authority)
        ),
        (   atom_concat('[', Inner, Place), split(Inner, ']', Host, After) -> ignore(atom_concat(:, Digits, After))
        ;   split(Place, :, Host, Digits) -> true
        ;   Host = Place
        ),
        ( var(Digits) -> true ; atom_number(Digits, Number) -> Port = Number ; Port = Digits )
    ;   joined([''-User-'', (:)-Password-''], Login),
        ( var(User) -> At = '' ; At = (@) ),
        ( nonvar(Host), sub_atom(Host, _, _, _, :) -> Place = '['-Host-']' ; Place = ''-Host-'' ),
        joined([''-Login-At, Place, (:)-Port-''], Authority)
    ).

% At the first separator.
split(Text, Separator, Front, Back) :-
    sub_atom(Text, Before, _, After, Separator),
    !,
    sub_atom(Text, 0, Before, _, Front),
    sub_atom(Text, _, After, 0, Back).

%! uri_authority_data(?Field, ?Components, ?Value) is nondet.
uri_authority_data(Field, Components, Value) :-
    field(Field, [user, password, host, port], Index),
    Components = uri_authority(_, _, _, _),
    arg(Index, Components, Value).

%! uri_encoded(+Component, ?Value, ?Encoded) is det.
uri_encoded(Component, Value, Encoded) :-
    must_be(oneof([query_value, fragment, path, segment]), Component),
    (   nonvar(Value)
    ->  kept(Component, Kept), '$percent_encode'(Value, Kept, true, Encoded)
    ;   ( Component == query_value -> Plus = true ; Plus = false ), '$percent_decode'(Encoded, Plus, Value)
    ).

kept(query_value, "!$'()*,@/?").
kept(fragment, "!$&'()*+,;=:@/?").
kept(path, "!$&'()*+,;=@/").
kept(segment, "!$&'()*+,;=@").
kept(authority, "!$&'()*+,;=:@[]").

%! uri_query_components(?Query, ?Pairs) is det.
uri_query_components(Query, Pairs) :-
    (   nonvar(Query)
    ->  split_string(Query, "&;", "", Parts),
        ( Parts == [""] -> Pairs = [] ; maplist(decoded_pair, Parts, Pairs) )
    ;   must_be(list, Pairs), maplist(encoded_pair, Pairs, Parts), atomic_list_concat(Parts, &, Query)
    ).

decoded_pair(Part, Name=Value) :-
    ( split(Part, =, Front, Back) -> true ; syntax_error(illegal_uri_query) ),
    uri_encoded(query_value, Name, Front),
    uri_encoded(query_value, Value, Back).

encoded_pair(Pair, Part) :-
    (   compound(Pair), ( Pair = (Name=Value) ; Pair = Name-Value ; Pair =.. [Name, Value] )
    ->  true
    ;   type_error(name_value, Pair)
    ),
    must_be(nonvar, Name), must_be(nonvar, Value),
    uri_encoded(query_value, Name, Front),
    uri_encoded(query_value, Value, Back),
    atomic_list_concat([Front, Back], =, Part).

%! uri_is_global(+Uri) is semidet.
uri_is_global(Uri) :-
    '$uri_parts'(Uri, Scheme, _, _, _, _),
    nonvar(Scheme),
    atom_chars(Scheme, [First, Second|Rest]),
    char_type(First, csymf),
    forall(member(Char, [Second|Rest]), ( char_type(Char, alnum) ; memberchk(Char, [+, -, '.']) )).

%! uri_resolve(+Uri, +Base, -Absolute) is det.
uri_resolve(Uri, Base, Absolute) :-
    '$uri_parts'(Uri, Scheme, Authority, Path, Query, Fragment),
    '$uri_parts'(Base, BaseScheme, BaseAuthority, BasePath, BaseQuery, _),
    (   ( nonvar(Scheme) ; nonvar(Authority) )
    ->  Whole = Path
    ;   Authority = BaseAuthority,
        (   Path == '' -> Whole = BasePath, ignore(Query = BaseQuery)
        ;   sub_atom(Path, 0, _, _, /) -> Whole = Path
        ;   BasePath == '', nonvar(Authority) -> atom_concat(/, Path, Whole)
        ;   atomic_list_concat(Steps, /, BasePath), once(append(Folders, [_], Steps)),
            append(Folders, [Path], Merged), atomic_list_concat(Merged, /, Whole)
        )
    ),
    ignore(Scheme = BaseScheme),
    without_dots(Whole, Plain),
    uri_components(Found, uri_components(Scheme, Authority, Plain, Query, Fragment)),
    Absolute = Found.

without_dots(Path, Plain) :-
    atomic_list_concat(Steps, /, Path),
    foldl(walked, Steps, [], Back),
    ( last(Steps, Last), memberchk(Last, ['.', '..']) -> reverse([''|Back], Kept) ; reverse(Back, Kept) ),
    atomic_list_concat(Kept, /, Plain).

walked('.', Back, Back) :- !.
walked('..', Back, Less) :- !, ( Back = [_|Less], Back \== [''] -> true ; Less = Back ).
walked(Step, Back, [Step|Back]).

%! uri_normalized(+Uri, -Normal) is det.
uri_normalized(Uri, Normal) :- rewritten(Uri, normal, recoded(true), Normal).

%! uri_normalized_iri(+Uri, -Iri) is det.
uri_normalized_iri(Uri, Iri) :- rewritten(Uri, normal, recoded(false), Iri).

%! iri_normalized(+Iri, -Normal) is det.
iri_normalized(Iri, Normal) :- rewritten(Iri, normal, as_it_is, Normal).

%! uri_normalized(+Uri, +Base, -Normal) is det.
uri_normalized(Uri, Base, Normal) :- uri_resolve(Uri, Base, Absolute), uri_normalized(Absolute, Normal).

%! uri_normalized_iri(+Uri, +Base, -Iri) is det.
uri_normalized_iri(Uri, Base, Iri) :- uri_resolve(Uri, Base, Absolute), uri_normalized_iri(Absolute, Iri).

%! iri_normalized(+Iri, +Base, -Normal) is det.
iri_normalized(Iri, Base, Normal) :- uri_resolve(Iri, Base, Absolute), iri_normalized(Absolute, Normal).

%! uri_iri(?Uri, ?Iri) is det.
uri_iri(Uri, Iri) :-
    ( nonvar(Uri) -> rewritten(Uri, same, recoded(false), Iri) ; rewritten(Iri, same, recoded(true), Uri) ).

rewritten(Uri, Form, Coding, Result) :-
    '$uri_parts'(Uri, Scheme, Authority, Path, Query, Fragment),
    maplist(coded(Coding), [authority, path, query, fragment], [Authority, Path, Query, Fragment], [A, P, Q, F]),
    (   Form == normal
    ->  maplist(lower, [Scheme, A], [NewScheme, NewAuthority]), without_dots(P, NewPath)
    ;   NewScheme = Scheme, NewAuthority = A, NewPath = P
    ),
    uri_components(Found, uri_components(NewScheme, NewAuthority, NewPath, Q, F)),
    Result = Found.

lower(Text, Lower) :- ( var(Text) -> true ; downcase_atom(Text, Lower) ).

coded(Coding, Component, Text, Coded) :-
    (   ( var(Text) ; Coding == as_it_is ) -> Coded = Text
    ;   Component == query -> recoded_between([&, ;, =], Coding, Text, Coded)
    ;   recoded(Coding, Component, Text, Coded)
    ).

recoded_between([], Coding, Text, Coded) :- recoded(Coding, query_value, Text, Coded).
recoded_between([Mark|Marks], Coding, Text, Coded) :-
    atomic_list_concat(Parts, Mark, Text),
    maplist(recoded_between(Marks, Coding), Parts, New),
    atomic_list_concat(New, Mark, Coded).

recoded(recoded(All), Component, Text, Coded) :-
    '$percent_decode'(Text, false, Plain),
    kept(Component, Usual),
    ( Component == path -> string_concat(Usual, ":", Kept) ; Kept = Usual ),
    '$percent_encode'(Plain, Kept, All, Coded).

%! uri_file_name(?Uri, ?File) is semidet.
uri_file_name(Uri, File) :-
    (   nonvar(Uri)
    ->  '$uri_parts'(Uri, Scheme, Authority, Path, _, _),
        Scheme == file,
        memberchk(Authority, ['', localhost]),
        uri_encoded(path, Found, Path),
        File = Found
    ;   absolute_file_name(File, Path), uri_encoded(path, Path, Encoded), atom_concat('file://', Encoded, Uri)
    ).

%! uri_edit(+Actions, ?Old, -New) is det.
uri_edit(Actions, Old, New) :-
    ( var(Old) -> uri_components(/, Before) ; uri_components(Old, Before) ),
    edited(Actions, Before, After),
    uri_components(Text, After),
    New = Text.

edited(Action, Before, After) :-
    must_be(nonvar, Action),
    (   is_list(Action)
    ->  foldl(edited, Action, Before, After)
    ;   Action =.. [Name, Value], new_part(Name, Value, Before, Field, Text)
    ->  uri_data(Field, Before, Text, After)
    ;   domain_error(uri_edit, Action)
    ).

new_part(scheme, Scheme, _, scheme, Scheme).
new_part(fragment, Fragment, _, fragment, Fragment).
new_part(path, Given, uri_components(_, _, Base, _, _), path, Path) :-
    must_be(nonvar, Given),
    uri_encoded(path, Given, Encoded),
    atom_concat('./', Encoded, Relative),
    ( sub_atom(Encoded, 0, _, _, /) -> Path = Encoded ; uri_resolve(Relative, Base, Path) ).
new_part(query, Given, Before, Field, Query) :- new_part(search, Given, Before, Field, Query).
new_part(search, Given, uri_components(_, _, _, Old, _), search, Query) :-
    ( nonvar(Given), Given = =(Added) -> Present = [] ; Added = Given, present_pairs(Old, Present) ),
    uri_query_components(Text, Added),
    uri_query_components(Text, Plain),
    findall(Name=Value, ( member(Name=Value, Present), \+ memberchk(Name=_, Plain) ), Pairs, Plain),
    ( Pairs == [] -> true ; uri_query_components(Query, Pairs) ).
new_part(Name, Value, uri_components(_, Old, _, _, _), authority, Authority) :-
    nth1(Place, [user, password, host, port], Name),
    ( var(Old) -> length(Parts, 4) ; uri_authority_components(Old, Known), Known =.. [_|Parts] ),
    nth1(Place, Parts, _, Others),
    nth1(Place, [User, Given, Host, Port], Value, Others),
    ( var(User) -> true ; Password = Given ),
    uri_authority_components(Authority, uri_authority(User, Password, Host, Port)).

present_pairs(Query, Pairs) :- ( var(Query) -> Pairs = [] ; uri_query_components(Query, Pairs) ).
