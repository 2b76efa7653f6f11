:- module(uuid, [uuid/1, uuid/2, uuid_property/2, is_uuid/1]).

%! uuid(-Uuid) is det.
uuid(Uuid) :- uuid(Uuid, []).

%! uuid(-Uuid, +Options) is det.
uuid(Uuid, Options) :-
    ( member(Option, Options), namespace(Option, Space, Name) -> Usual = 3 ; Usual = 1 ),
    option(version(Version), Options, Usual),
    must_be(oneof([1, 3, 4, 5]), Version),
    ( Version mod 2 =:= 1, Version > 1, var(Name) -> existence_error(option, uuid_context) ; true ),
    bits(Version, Space, Name, Bits),
    % Four bits hold the version, and two the variant.
    Value is Bits /\ \(0xF << 76) /\ \(3 << 62) \/ Version << 76 \/ 2 << 62,
    option(format(Format), Options, atom),
    must_be(oneof([atom, integer]), Format),
    (   Format == integer
    ->  Uuid = Value
    ;   format(atom(Hex), "~`0t~16r~32|", [Value]),
        findall(Part, ( member(Start-Length, [0-8, 8-4, 12-4, 16-4, 20-12]), sub_atom(Hex, Start, Length, _, Part) ),
            Parts),
        atomic_list_concat(Parts, -, Uuid)
    ).

namespace(dns(Name), '6ba7b8109dad11d180b400c04fd430c8', Name).
namespace(url(Name), '6ba7b8119dad11d180b400c04fd430c8', Name).
namespace(oid(Name), '6ba7b8129dad11d180b400c04fd430c8', Name).
namespace(x500(Name), '6ba7b8149dad11d180b400c04fd430c8', Name).

% The tenths of microseconds from 15 October 1582 to 1970.
epoch(122192928000000000).

% In place of a network address, version 1 has random bits, marked as such.
bits(1, _, _, Bits) :-
    get_time(Now), epoch(Epoch),
    Time is Epoch + truncate(Now * 1.0e7),
    bits(4, _, _, Random),
    Bits is (Time /\ 0xFFFFFFFF) << 96 \/ (Time >> 32 /\ 0xFFFF) << 80 \/ (Time >> 48) << 64 \/ Random >> 64 \/ 1 << 40.
bits(3, Space, Name, Bits) :- hashed('MD5', Space, Name, Bits).
bits(4, _, _, Bits) :- '$random_bytes'(16, Bytes), foldl(appended, Bytes, 0, Bits).
bits(5, Space, Name, Bits) :- hashed('SHA-1', Space, Name, Bits).

hashed(Algorithm, Space, Name, Bits) :-
    hex_bytes(Space, Prefix),
    '$digest_more'(Algorithm, Prefix, octet, State, _),
    '$digest_more'(State, Name, utf8, _, Hash),
    length(Bytes, 16),
    append(Bytes, _, Hash),
    foldl(appended, Bytes, 0, Bits).

appended(Byte, Before, Bits) :- Bits is Before << 8 + Byte.

%! uuid_property(+Uuid, ?Property) is nondet.
uuid_property(Uuid, Property) :-
    atomic_list_concat(Parts, -, Uuid),
    (   maplist(atom_length, Parts, [8, 4, 4, 4, 12]), atomic_list_concat(['0x'|Parts], Hex), atom_number(Hex, Bits)
    ->  true
    ;   domain_error(uuid, Uuid)
    ),
    Version is Bits >> 76 /\ 0xF,
    (   Property = version(Version)
    ;   Version =:= 1,
        epoch(Epoch),
        Time is ((Bits >> 96 \/ (Bits >> 80 /\ 0xFFFF) << 32 \/ (Bits >> 64 /\ 0xFFF) << 48) - Epoch) / 1.0e7,
        Property = time(Time)
    ).

%! is_uuid(@Term) is semidet.
is_uuid(Term) :-
    atom(Term),
    atomic_list_concat(Parts, -, Term),
    maplist(atom_length, Parts, [8, 4, 4, 4, 12]),
    forall(( member(Part, Parts), sub_atom(Part, _, 1, _, Digit) ), char_type(Digit, xdigit(_))).
