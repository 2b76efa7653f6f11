% Records as dicts: reading and replacing fields.
deposit(Amount, Account, Changed) :-
    Balance is Account.balance + Amount,
    Count is Account.count + 1,
    Changed = Account.put(_{balance: Balance, count: Count}).

benchmark(_) :-
    numlist(1, 5000, Amounts),
    foldl(deposit, Amounts, account{owner: ann, balance: 0, count: 0, kind: plain}, Account),
    Account.count =:= 5000.
