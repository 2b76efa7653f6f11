:- module('$sql', [sql_transaction/2]).

:- meta_predicate sql_transaction(+, 0).

%! sql_transaction(+Db, :Goal) is semidet.
sql_transaction(Db, Goal) :- '$sql_begin'(Db, Transaction), once(Goal), '$sql_commit'(Transaction), !.
