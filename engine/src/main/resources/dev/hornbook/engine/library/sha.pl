:- module(sha, [sha_hash/3, sha_new_ctx/2, sha_hash_ctx/4, hmac_sha/4, file_sha1/2, hash_atom/2]).

%! sha_hash(+Data, -Hash, +Options) is det.
sha_hash(Data, Hash, Options) :- sha_new_ctx(Context, Options), sha_hash_ctx(Context, Data, _, Hash).

%! sha_new_ctx(-Context, +Options) is det.
sha_new_ctx(sha_context(Name, Encoding), Options) :-
    option(algorithm(Algorithm), Options, sha1),
    option(encoding(Encoding), Options, utf8),
    ( algorithm(Algorithm, Name) -> true ; domain_error(algorithm, Algorithm) ).

%! sha_hash_ctx(+Context, +Data, -Next, -Hash) is det.
sha_hash_ctx(sha_context(State, Encoding), Data, sha_context(Next, Encoding), Hash) :-
    '$digest_more'(State, Data, Encoding, Next, Hash).

%! hmac_sha(+Key, +Data, -Code, +Options) is det.
hmac_sha(Key, Data, Code, Options) :-
    sha_new_ctx(sha_context(Name, _), Options),
    option(encoding(Encoding), Options, octet),
    '$hmac'(Name, Key, Data, Encoding, Code).

%! file_sha1(+File, -Hex) is det.
file_sha1(File, Hex) :- crypto_file_hash(File, Hex, [algorithm(sha1)]).

%! hash_atom(+Hash, -Hex) is det.
hash_atom(Hash, Hex) :- must_be(list, Hash), hex_bytes(Hex, Hash).

algorithm(sha1, 'SHA-1').
algorithm(sha224, 'SHA-224').
algorithm(sha256, 'SHA-256').
algorithm(sha384, 'SHA-384').
algorithm(sha512, 'SHA-512').
algorithm(sha512_256, 'SHA-512/256').
algorithm(sha3_256, 'SHA3-256').
algorithm(sha3_384, 'SHA3-384').
algorithm(sha3_512, 'SHA3-512').
algorithm(md5, 'MD5').
