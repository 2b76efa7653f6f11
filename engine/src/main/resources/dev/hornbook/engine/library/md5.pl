:- module(md5, [md5_hash/3]).

%! md5_hash(+Text, -Hash, +Options) is det.
md5_hash(Text, Hash, Options) :-
    option(encoding(Encoding), Options, utf8),
    '$digest'('MD5', Text, Encoding, Hash).
