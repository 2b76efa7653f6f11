:- module(url, [
    www_form_encode/2, parse_url/2, parse_url/3, global_url/3, is_absolute_url/1, http_location/2, parse_url_search/2,
    url_iri/2, file_name_to_url/2, set_url_encoding/2
]).

%! www_form_encode(?Text, ?Encoded) is det.
www_form_encode(Text, Encoded) :-
    ( nonvar(Text) -> '$url_encode'(Text, Encoded) ; '$url_decode'(Encoded, Text) ).

%! parse_url(?Url, ?Parts) is det.
parse_url(Url, Parts) :-
    (   nonvar(Url)
    ->  ( uri_is_global(Url), \+ is_host_and_port(Url) -> Whole = Url ; atom_concat('http://', Url, Whole) ),
        url_parts(Whole, Parts)
    ;   must_be(list, Parts),
        option(protocol(Scheme), Parts, http),
        (   option(host(Host), Parts)
        ->  ignore(option(user(User), Parts)), ignore(option(port(Port), Parts)),
            ( sub_atom(Host, _, _, _, :) -> Encoded = Host ; www_form_encode(Host, Encoded) ),
            uri_authority_components(Authority, uri_authority(User, _, Encoded, Port))
        ;   Scheme == file -> Authority = ''
        ;   true
        ),
        http_location(Parts, Location),
        (   Scheme == file, sub_atom(Location, 1, _, _, ':/')
        ->  atom_concat('file://', Location, Url)
        ;   uri_components(Url, uri_components(Scheme, Authority, Location, _, _))
        )
    ).

is_host_and_port(Url) :-
    split_string(Url, ":/", "", [_, Port|_]), Port \== "", split_string(Port, "", "0123456789", [""]).

url_parts(Url, Parts) :-
    atom_concat('file://', Path, Url),
    sub_atom(Path, 1, _, _, ':/'),
    !,
    Parts = [protocol(file), path(Path)].
url_parts(Url, Parts) :-
    uri_components(Url, uri_components(Scheme, Authority, Path, Query, Fragment)),
    phrase(( scheme_part(Scheme), authority_parts(Scheme, Authority), location_parts(Path, Query, Fragment) ), Found),
    Parts = Found.

scheme_part(Scheme) --> ( { var(Scheme) } -> [] ; { downcase_atom(Scheme, Lower) }, [protocol(Lower)] ).

authority_parts(Scheme, Authority) -->
    (   { var(Authority) ; Scheme == file, Authority == '' }
    ->  []
    ;   { uri_authority_components(Authority, uri_authority(User, Password, Host, Port)) },
        (   { nonvar(Password) }
        ->  { atomic_list_concat([User, Password], :, Login) }, [user(Login)]
        ;   given(user, User)
        ),
        { uri_encoded(path, Plain, Host) },
        [host(Plain)],
        given(port, Port)
    ).

location_parts(Path, Query, Fragment) -->
    { Path == '' -> Plain = (/) ; uri_encoded(path, Plain, Path) },
    [path(Plain)],
    ( { var(Query) } -> [] ; { parse_url_search(Query, Pairs) }, [search(Pairs)] ),
    ( { var(Fragment) } -> [] ; { uri_encoded(fragment, Name, Fragment) }, [fragment(Name)] ).

given(Name, Value) --> ( { var(Value) } -> [] ; { Part =.. [Name, Value] }, [Part] ).

%! parse_url(?Url, +Base, ?Parts) is det.
parse_url(Url, Base, Parts) :-
    (   nonvar(Url)
    ->  global_url(Url, Base, Whole), parse_url(Whole, Parts)
    ;   parse_url(Base, Own), merge_options(Parts, Own, All), parse_url(Url, All)
    ).

%! global_url(+Url, +Base, -Absolute) is det.
global_url(Url, Base, Absolute) :-
    ( is_list(Base) -> parse_url(Text, Base) ; Text = Base ), uri_resolve(Url, Text, Absolute).

%! is_absolute_url(+Url) is semidet.
is_absolute_url(Url) :- uri_is_global(Url).

%! http_location(?Parts, ?Location) is det.
http_location(Parts, Location) :-
    (   nonvar(Location)
    ->  uri_components(Location, uri_components(_, _, Path, Query, Fragment)),
        phrase(location_parts(Path, Query, Fragment), Parts)
    ;   option(path(Plain), Parts, /), atomic_list_concat(Steps, /, Plain), maplist(encoded_step, Steps, Encoded),
        atomic_list_concat(Encoded, /, Path),
        (   option(search(Pairs), Parts), Pairs \== []
        ->  parse_url_search(Codes, Pairs), atom_codes(Query, Codes)
        ;   true
        ),
        ( option(fragment(Name), Parts) -> uri_encoded(fragment, Name, Fragment) ; true ),
        uri_components(Location, uri_components(_, _, Path, Query, Fragment))
    ).

encoded_step(Step, Encoded) :-
    '$percent_encode'(Step, "!$&'()*+,;=:@", false, Ascii), atom_chars(Ascii, Chars),
    maplist(encoded_char, Chars, Parts), atomic_list_concat(Parts, Encoded).

encoded_char(Char, Encoded) :- ( char_type(Char, ascii) -> Encoded = Char ; www_form_encode(Char, Encoded) ).

%! parse_url_search(?Query, ?Fields) is det.
parse_url_search(Query, Fields) :-
    (   nonvar(Query)
    ->  split_string(Query, "&;", "", Parts), exclude(==(""), Parts, Present), maplist(search_field, Present, Fields)
    ;   maplist(search_field, Parts, Fields), atomic_list_concat(Parts, &, Whole), atom_codes(Whole, Query)
    ).

search_field(Part, Field) :-
    (   ( atom(Field) ; nonvar(Part), \+ sub_atom(Part, _, _, _, =) )
    ->  uri_encoded(query_value, Field, Part)
    ;   uri_query_components(Part, [Field])
    ).

%! url_iri(?Url, ?Iri) is det.
url_iri(Url, Iri) :- ( nonvar(Url) -> uri_encoded(path, Iri, Url) ; uri_iri(Url, Iri) ).

%! file_name_to_url(?File, ?Url) is semidet.
file_name_to_url(File, Url) :-
    (   nonvar(File)
    ->  absolute_file_name(File, Path), atom_concat('file://', Path, Url)
    ;   atom_concat('file://', File, Url)
    ).

%! set_url_encoding(?Old, +New) is semidet.
set_url_encoding(utf8, New) :- ( New == utf8 -> true ; must_be(atom, New), domain_error(url_encoding, New) ).
