:- module(isub, [isub/4]).

% The similarity of Stoilos, Stamou and Kollias: what two texts share, less what they do not, plus a common start.

%! isub(+Text1, +Text2, -Similarity, +Options) is det.
isub(Left, Right, Normalize, Similarity) :-
    ( Normalize == true ; Normalize == false ),
    !,
    isub(Left, Right, Similarity, [normalize(Normalize), zero_to_one(true)]).
isub(Left, Right, Similarity, Options) :-
    maplist(prepared(Options), [Left, Right], [A, B]),
    option(substring_threshold(Threshold), Options, 2),
    ( A-B == []-[] -> Score = 1.0 ; ( A == [] ; B == [] ) -> Score = -1.0 ; score(A, B, Threshold, Score) ),
    ( option(zero_to_one(true), Options) -> Similarity is (Score + 1) / 2 ; Similarity = Score ).

prepared(Options, Text, Characters) :-
    text_to_string(Text, String),
    (   option(normalize(true), Options)
    ->  string_lower(String, Lower), string_chars(Lower, All), subtract(All, ['.', '_', ' '], Characters)
    ;   string_chars(String, Characters)
    ).

score(A, B, Threshold, Score) :-
    length(A, LengthA),
    length(B, LengthB),
    shared(A, B, Threshold, Shared),
    Common is 2.0 * Shared / (LengthA + LengthB),
    RestA is (LengthA - Shared) / float(LengthA),
    RestB is (LengthB - Shared) / float(LengthB),
    Apart is RestA * RestB / (0.6 + (1 - 0.6) * (RestA + RestB - RestA * RestB)),
    common_start(A, B, 0, Start),
    Score is Common - Apart + min(4, Start) * 0.1 * (1 - Common).

% Takes the longest common part out of both, for as long as that is longer than the threshold.
shared(A, B, Threshold, Shared) :-
    (   aggregate_all(max(Length, I-J), ( tail_at(A, I, TailA), tail_at(B, J, TailB), common_start(TailA, TailB, 0, Length) ), max(Best, AtA-AtB)),
        Best > Threshold
    ->  cut_out(A, AtA, Best, RestA),
        cut_out(B, AtB, Best, RestB),
        shared(RestA, RestB, Threshold, More),
        Shared is Best + More
    ;   Shared = 0
    ).

tail_at(List, Count, Tail) :- append(Front, Tail, List), length(Front, Count).

common_start(A, B, Before, Length) :-
    ( A = [Same|RestA], B = [Same|RestB] -> Next is Before + 1, common_start(RestA, RestB, Next, Length) ; Length = Before ).

cut_out(List, At, Length, Rest) :-
    length(Front, At),
    length(Middle, Length),
    append(Front, Later, List),
    append(Middle, Back, Later),
    append(Front, Back, Rest).
