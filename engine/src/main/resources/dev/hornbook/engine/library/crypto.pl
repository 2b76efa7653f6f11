:- module(crypto, [
    crypto_data_hash/3, crypto_file_hash/3, crypto_n_random_bytes/2, hex_bytes/2, crypto_context_new/2,
    crypto_data_context/3, crypto_context_hash/2, crypto_open_hash_stream/3, crypto_stream_hash/2,
    crypto_password_hash/2, crypto_password_hash/3, crypto_data_hkdf/4, crypto_modular_inverse/3, crypto_is_prime/2,
    crypto_generate_prime/3
]).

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

% A context is the options and the texts so far, the newest first.
%! crypto_context_new(-Context, +Options) is det.
crypto_context_new(crypto_context(Options, []), Options) :- must_be(list, Options).

%! crypto_data_context(+Data, +Before, -After) is det.
crypto_data_context(Data, crypto_context(Options, Texts), crypto_context(Options, [Text|Texts])) :- text_to_string(Data, Text).

%! crypto_context_hash(+Context, -Hex) is det.
crypto_context_hash(crypto_context(Options, Texts), Hex) :-
    reverse(Texts, Oldest),
    atomic_list_concat(Oldest, Whole),
    crypto_data_hash(Whole, Hex, Options).

%! crypto_open_hash_stream(+Parent, -Stream, +Options) is det.
crypto_open_hash_stream(Parent, Stream, Options) :-
    merge_options(Options, [algorithm(sha256)], All),
    open_hash_stream(Parent, Stream, All).

%! crypto_stream_hash(+Stream, -Hex) is det.
crypto_stream_hash(Stream, Hex) :- stream_hash(Stream, Hex).

%! crypto_password_hash(+Password, ?Hash) is semidet.
crypto_password_hash(Password, Hash) :-
    (   var(Hash)
    ->  crypto_password_hash(Password, Hash, [])
    ;   atomic_list_concat(['', 'pbkdf2-sha512', Count, Written, _], $, Hash),
        atom_concat('t=', Digits, Count),
        atom_number(Digits, Rounds)
    ->  unpadded(Salt, Written),
        stretched(Password, Salt, Rounds, Again),
        atom_string(Again, Text),
        text_to_string(Hash, Text)
    ;   domain_error(password_hash, Hash)
    ).

%! crypto_password_hash(+Password, -Hash, +Options) is det.
crypto_password_hash(Password, Hash, Options) :-
    option(algorithm(Algorithm), Options, 'pbkdf2-sha512'),
    ( Algorithm = 'pbkdf2-sha512' -> true ; domain_error(algorithm, Algorithm) ),
    option(cost(Cost), Options, 17),
    must_be(between(0, 30), Cost),
    ( option(salt(Salt), Options) -> true ; crypto_n_random_bytes(16, Salt) ),
    Rounds is 1 << Cost,
    stretched(Password, Salt, Rounds, Hash).

stretched(Password, Salt, Rounds, Hash) :-
    '$pbkdf2'(Password, Salt, Rounds, Key),
    maplist(unpadded, [Salt, Key], [SaltText, KeyText]),
    format(atom(Hash), '$pbkdf2-sha512$t=~d$~w$~w', [Rounds, SaltText, KeyText]).

% Base 64 without padding.
unpadded(Bytes, Text) :-
    (   var(Text)
    ->  phrase(base64(Bytes), Padded), delete(Padded, 0'=, Codes), atom_codes(Text, Codes)
    ;   atom_codes(Text, Codes),
        length(Codes, Length),
        Missing is -Length mod 4,
        format(codes(Padded), '~s~*c', [Codes, Missing, 0'=]),
        phrase(base64(Bytes), Padded)
    ).

%! crypto_data_hkdf(+Data, +Length, -Bytes, +Options) is det.
crypto_data_hkdf(Data, Length, Bytes, Options) :-
    with_defaults(Options, utf8, [Algorithm, encoding(Encoding)]),
    option(salt(Salt), Options, []),
    option(info(Info), Options, []),
    ( Encoding == octet -> Secret = Data ; string_bytes(Data, Secret, utf8) ),
    ( is_list(Info) -> Context = Info ; string_bytes(Info, Context, utf8) ),
    Hashing = [Algorithm, encoding(octet)],
    hmac_sha(Salt, Secret, Key, Hashing),
    length(Key, Size),
    Most is 255 * Size,
    must_be(between(1, Most), Length),
    length(Found, Length),
    expanded(Found, [], 1, Key, Context, Hashing),
    Bytes = Found.

expanded(Wanted, Previous, Number, Key, Context, Hashing) :-
    append([Previous, Context, [Number]], Message),
    hmac_sha(Key, Message, Block, Hashing),
    ( append(Wanted, _, Block) -> true ; append(Block, Rest, Wanted), Next is Number + 1, expanded(Rest, Block, Next, Key, Context, Hashing) ).

%! crypto_modular_inverse(+Number, +Modulus, -Inverse) is semidet.
crypto_modular_inverse(Number, Modulus, Inverse) :-
    must_be(positive_integer, Modulus),
    Reduced is Number mod Modulus,
    bezout(Modulus, Reduced, 0, 1, Factor),
    Inverse is Factor mod Modulus.

bezout(A, B, ForA, ForB, Factor) :-
    ( B =:= 0 -> A =:= 1, Factor = ForA ; divmod(A, B, Times, Rest), ForRest is ForA - Times * ForB, bezout(B, Rest, ForB, ForRest, Factor) ).

%! crypto_is_prime(+Number, +Options) is semidet.
crypto_is_prime(Number, Options) :- must_be(integer, Number), option(iterations(Rounds), Options, 50), '$probable_prime'(Number, Rounds).

%! crypto_generate_prime(+Bits, -Prime, +Options) is det.
crypto_generate_prime(Bits, Prime, Options) :-
    ( option(safe(true), Options) -> Least = 3 ; Least = 2 ),
    must_be(between(Least, inf), Bits),
    Count is Bits // 8 + 1,
    repeat,
    crypto_n_random_bytes(Count, Bytes),
    foldl(byte_added, Bytes, 0, Random),
    Candidate is (Random mod (1 << Bits)) \/ (1 << (Bits - 1)) \/ 1,
    crypto_is_prime(Candidate, []),
    ( option(safe(true), Options) -> Half is Candidate >> 1, crypto_is_prime(Half, []) ; true ),
    !,
    Prime = Candidate.

byte_added(Byte, Before, After) :- After is (Before << 8) + Byte.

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
