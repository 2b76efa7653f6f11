:- module(www_browser, [www_open_url/1, expand_url_path/2]).

:- multifile user:url_path/2.

%! www_open_url(+Url) is det.
www_open_url(Url) :-
    expand_url_path(Url, Address),
    (   (   current_prolog_flag(browser, Name) ; getenv('BROWSER', Name) ; member(Name, ['xdg-open', open]) ),
        absolute_file_name(path(Name), Program, [access(execute), file_errors(fail)])
    ->  process_create(Program, [Address], [stdin(null), stdout(null), stderr(null), detached(true)])
    ;   existence_error(program, browser)
    ).

%! expand_url_path(+Path, -Url) is det.
expand_url_path(Path, Url) :-
    (   atomic(Path)
    ->  Url = Path
    ;   Path =.. [Alias, Local], user:url_path(Alias, Base)
    ->  expand_url_path(Base, Front),
        ( sub_atom(Local, 0, _, _, #) -> atom_concat(Front, Local, Url) ; directory_file_path(Front, Local, Url) )
    ;   existence_error(url_path, Path)
    ).
