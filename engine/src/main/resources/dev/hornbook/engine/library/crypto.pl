:- module(crypto, [crypto_data_hash/3, crypto_file_hash/3, crypto_n_random_bytes/2, hex_bytes/2]).

%! crypto_data_hash(+Data, -Hex, +Options) is det.
crypto_data_hash(Data, Hex, Options) :-
    with_defaults(Options, utf8, All),
    ( option(hmac(Key), Options) -> hmac_sha(Key, Data, Hash, All) ; sha_hash(Data, Hash, All) ),
    hex_bytes(Found, Hash),
    Hex = Found.

with_defaults(Options, Usual, [algorithm(Algorithm), encoding(Encoding)]) :-
    option(algorithm(Algorithm), Options, sha256),
    ignore(Algorithm = sha256),
    option(encoding(Encoding), Options, Usual).

%! crypto_file_hash(+File, -Hex, +Options) is det.
crypto_file_hash(File, Hex, Options) :-
    with_defaults(Options, octet, [Algorithm, _]),
    sha_new_ctx(Context, [Algorithm, encoding(octet)]),
    setup_call_cleanup(open(File, read, In, [encoding(octet), bom(false)]), hash_of_rest(In, Context, Hash), close(In)),
    hex_bytes(Found, Hash),
    Hex = Found.

hash_of_rest(In, Context, Hash) :-
    read_string(In, 65536, Block),
    sha_hash_ctx(Context, Block, Next, SoFar),
    ( Block == "" -> Hash = SoFar ; hash_of_rest(In, Next, Hash) ).

%! crypto_n_random_bytes(+Count, -Bytes) is det.
crypto_n_random_bytes(Count, Bytes) :- '$random_bytes'(Count, Bytes).

%! hex_bytes(?Hex, ?Bytes) is det.
hex_bytes(Hex, Bytes) :-
    (   ground(Hex)
    ->  text_to_string(Hex, Text), string_chars(Text, Chars),
        ( phrase(bytes(Found), Chars) -> Bytes = Found ; domain_error(hex_encoding, Hex) )
    ;   must_be(list(between(0, 255)), Bytes),
        with_output_to(atom(Hex), forall(member(Byte, Bytes), format("~|~`0t~16r~2+", [Byte])))
    ).

bytes([Byte|Bytes]) -->
    [A, B], !, { char_type(A, xdigit(High)), char_type(B, xdigit(Low)), Byte is High << 4 + Low }, bytes(Bytes).
bytes([]) --> [].
