:- module(files, [can_open_file/2]).

%! can_open_file(+File, +Mode) is semidet.
can_open_file(File, Mode) :-
    must_be(oneof([read, write, append, both]), Mode),
    \+ exists_directory(File),
    ( Mode == both -> access_file(File, read), access_file(File, write) ; access_file(File, Mode) ).
