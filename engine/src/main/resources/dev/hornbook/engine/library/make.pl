:- module(make, [make_reload_file/1]).

% make/0 is built in.

%! make_reload_file(+File) is det.
make_reload_file(File) :- load_files(user:File, [imports(as_before)]).
