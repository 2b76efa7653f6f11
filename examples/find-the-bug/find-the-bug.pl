% Ranks players by their points. One clause has a fault, which the tests miss: try a tie.
%
%   hornbook diagnose . -g 'podium([ann-7, bo-9, cy-7], [bo, ann, cy])'
%   hornbook diagnose --ask . -g 'podium([ann-7, bo-9, cy-7], Names)'
%
% In the window, run the first goal and choose Find the Bug, or the second and say that its answer is wrong.

%! podium(+Scores, -Names) is det.
% The names of the best three. Of players with the same points, the one who is listed first comes first.
podium(Scores, Names) :-
    ranked(Scores, Ranking),
    first_names(3, Ranking, Names).

ranked([], []).
ranked([Score|Scores], Ranking) :-
    ranked(Scores, Others),
    insert(Score, Others, Ranking).

insert(Score, [], [Score]).
insert(Name-Points, [Other-Most|Rest], Ranking) :-
    (   Points > Most
    ->  Ranking = [Name-Points, Other-Most|Rest]
    ;   Ranking = [Other-Most|Later],
        insert(Name-Points, Rest, Later)
    ).

first_names(0, _, []) :- !.
first_names(_, [], []) :- !.
first_names(Count, [Name-_|Scores], [Name|Names]) :-
    Left is Count - 1,
    first_names(Left, Scores, Names).
