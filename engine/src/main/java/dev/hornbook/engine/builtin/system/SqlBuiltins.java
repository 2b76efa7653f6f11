package dev.hornbook.engine.builtin.system;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Environment;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.database.ClauseMaker.Qualified;
import dev.hornbook.engine.database.Primitive;
import dev.hornbook.engine.database.Procedure;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.load.Declarations;
import dev.hornbook.engine.sql.Cursor;
import dev.hornbook.engine.sql.SqlConnection;
import dev.hornbook.engine.sql.SqlTable;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** SQL databases. */
final class SqlBuiltins {
    private static final String SQLITE = "jdbc:sqlite:";

    /** The connections that are open. */
    private static final class Connections implements Environment.Resource {
        final List<SqlConnection> open = new ArrayList<>();

        @Override
        public void release() {
            open.forEach(SqlConnection::close);
        }
    }

    private SqlBuiltins() {}

    @Builtin(value = "sql_connect(+Url, -Db)", is = "det")
    static boolean connect(Call call) {
        String url = Texts.any(call, 0);
        String file = url.startsWith(SQLITE) ? url.substring(SQLITE.length()) : "";
        if (!file.isEmpty() && !file.startsWith(":") && !file.startsWith("file:")) {
            url = SQLITE + call.env.loader.finder.workingDirectory.resolve(file);
        }
        call.env.outside("use an SQL database");
        SqlConnection database =
                SqlConnection.connect(url, ForeignLibraries.of(call.env).loader());
        connections(call).add(database);
        return call.unify(1, new Opaque("sql", database));
    }

    @Builtin("sql_disconnect(+Db)")
    static void disconnect(Call call) {
        SqlConnection database = database(call);
        connections(call).remove(database);
        database.close();
    }

    @Builtin(value = "sql_execute(+Db, +Sql, +Parameters, -Count)", is = "det")
    static boolean execute(Call call) {
        return call.unifyInteger(3, database(call).execute(Texts.any(call, 1), JavaBuiltins.terms(call, 2)));
    }

    @Builtin("sql_query(+Db, +Sql, +Parameters, -Row)")
    static Solutions query(Call call) {
        Cursor cursor = database(call).query(Texts.any(call, 1), JavaBuiltins.terms(call, 2));
        return new Rows(cursor, row -> call.unify(3, new Compound("row", row)));
    }

    @Builtin("sql_table(+Db, +Table, :Indicator)")
    static void table(Call call) {
        boolean inSchema = call.term(1).is(":", 2);
        SqlTable table = new SqlTable(
                database(call),
                inSchema ? Texts.anyOf(call, call.m.argument(call.arg(1), 0)) : null,
                Texts.anyOf(call, inSchema ? call.m.argument(call.arg(1), 1) : call.arg(1)));
        Qualified named = call.clauses.strip(call.module(), call.arg(2));
        Indicator indicator = Declarations.indicator(call.m.transfer.toTerm(named.term()));
        int arity = indicator.arity();
        if (arity != table.width()) {
            throw PrologError.of(
                    new Compound("domain_error", new Atom("table_arity"), indicator.toTerm()),
                    "the table has " + table.width() + " columns");
        }
        Procedure procedure = call.m.database.target(named.module(), call.m.symbols.functor(indicator.name(), arity));
        if (procedure.clauses.size() > 0) {
            throw PrologError.permission("modify", "static_procedure", indicator.toTerm());
        }
        Primitive.Nondeterministic rows = caller -> {
            Call asking = Call.of(caller);
            return new Rows(
                    table.select(
                            IntStream.range(0, arity).mapToObj(asking::term).toList()),
                    row -> IntStream.range(0, arity).allMatch(i -> asking.unify(i, row[i])));
        };
        call.m.database.definePrimitive(procedure, () -> rows, false);
    }

    /** Leaves a choice point. However that goes, the transaction is rolled back unless it was committed. */
    @Builtin("$sql_begin(+Db, -Transaction)")
    static Solutions begin(Call call) {
        SqlConnection database = database(call);
        database.begin();
        return new Transaction(call, database, database.depth() - 1);
    }

    @Builtin("$sql_commit(+Transaction)")
    static void commit(Call call) {
        Transaction transaction = (Transaction) ((Opaque) call.term(0)).value();
        transaction.database.commit();
        transaction.committed = true;
    }

    private static SqlConnection database(Call call) {
        if (!(call.term(0) instanceof Opaque handle && handle.value() instanceof SqlConnection database)) {
            throw call.typeError("sql_connection", call.arg(0));
        } else if (database.isClosed()) {
            throw PrologError.existence("sql_connection", handle);
        }
        call.env.outside("use an SQL database");
        return database;
    }

    private static List<SqlConnection> connections(Call call) {

        return call.env.state(Connections.class, Connections::new).open;
    }

    private record Rows(Cursor cursor, Predicate<Term[]> unify) implements Solutions {
        @Override
        public boolean hasNext() {
            return cursor.hasNext();
        }

        @Override
        public boolean tryNext() {
            return unify.test(cursor.next());
        }

        @Override
        public boolean needsClosing() {
            return true;
        }

        @Override
        public void close() {
            cursor.close();
        }
    }

    private static final class Transaction implements Solutions {
        final SqlConnection database;
        boolean committed;
        private final Call call;
        private final int depth;
        private int tries;

        Transaction(Call call, SqlConnection database, int depth) {
            this.depth = depth;
            this.call = call;
            this.database = database;
        }

        @Override
        public boolean hasNext() {
            return tries < 2;
        }

        @Override
        public boolean tryNext() {
            return tries++ == 0 && call.unify(1, new Opaque("transaction", this));
        }

        @Override
        public boolean needsClosing() {
            return true;
        }

        @Override
        public void close() {
            if (!committed) {
                database.rollBack(depth);
            }
        }
    }
}
