% Checking values, a tenth of which are refused by an exception.
check(N) :- ( N mod 10 =:= 0 -> throw(bad(N)) ; true ).

count([], Bad, Bad).
count([N|Ns], Bad0, Bad) :- catch((check(N), Bad1 = Bad0), bad(_), Bad1 is Bad0 + 1), count(Ns, Bad1, Bad).

benchmark(_) :- numlist(1, 10000, Ns), count(Ns, 0, 1000).
