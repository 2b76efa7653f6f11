:- module(zlib, [zopen/3, gzopen/3, gzopen/4]).

%! zopen(+Stream, -Filter, +Options) is det.
zopen(Stream, Filter, Options) :-
    option(format(Format), Options, auto),
    must_be(oneof([auto, gzip, deflate]), Format),
    option(close_parent(Close), Options, true),
    '$zlib_open'(Stream, Format, Close, Filter).

%! gzopen(+File, +Mode, -Stream) is det.
gzopen(File, Mode, Stream) :- gzopen(File, Mode, Stream, []).

%! gzopen(+File, +Mode, -Stream, +Options) is det.
gzopen(File, Mode, Stream, Options) :-
    open(File, Mode, Raw, [bom(false)|Options]),
    catch(zopen(Raw, Stream, [format(gzip)]), Error, ( close(Raw), throw(Error) )).
