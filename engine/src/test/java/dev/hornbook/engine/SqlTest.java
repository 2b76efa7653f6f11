package dev.hornbook.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs on an SQLite file, and also on the database that the variable HORNBOOK_TEST_JDBC_URL names. */
class SqlTest {
    private static final String PROGRAM =
            """
            :- dynamic db/1.
            do(Sql, Values) :- db(Db), sql_execute(Db, Sql, Values, _).
            row(Sql, Row) :- db(Db), sql_query(Db, Sql, [], Row).
            atomically(Goal) :- db(Db), sql_transaction(Db, Goal).
            add(Name, N) :- do('INSERT INTO "odd ""name" VALUES (?, ?)', [Name, N]).
            names(L) :- findall(Name, item(Name, _), L).
            numbers(Max, N) :- db(Db), sql_query(Db, "WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < ?) SELECT n FROM c", [Max], row(N)).
            open_db(Url) :-
                sql_connect(Url, Db), assertz(db(Db)),
                do('DROP TABLE IF EXISTS "odd ""name"', []),
                do('CREATE TABLE "odd ""name" ("select" TEXT, n INTEGER)', []),
                sql_table(Db, 'odd "name', item/2).
            """;

    private final StringWriter output = new StringWriter();

    @TempDir
    Path folder;

    static List<Arguments> databases() {
        List<Arguments> all = new ArrayList<>();
        for (Setting setting : List.of(Setting.INTERPRETED, Setting.COMPILED)) {
            all.add(Arguments.of(setting, "jdbc:sqlite:test.db"));
            if (System.getenv("HORNBOOK_TEST_JDBC_URL") != null) {
                all.add(Arguments.of(setting, System.getenv("HORNBOOK_TEST_JDBC_URL")));
            }
        }
        return all;
    }

    @ParameterizedTest
    @MethodSource("databases")
    void valuesStayValuesAndTablesArePredicates(Setting setting, String url) {
        try (Engine engine = open(setting.builder(), url)) {
            assertEquals("true.", ask(engine, "add('x''); DROP TABLE t; --', 1), add(\"城市\", @(null)), add(b, 2)"));
            assertEquals("X = 'x\\'); DROP TABLE t; --'.", ask(engine, "item(X, 1)"));
            assertEquals("X = 城市.", ask(engine, "item(X, @(null))"));
            assertEquals("false.", ask(engine, "item(b, two) ; item(2, _) ; item(f(_), _)"));
            assertEquals("error(type_error(sql_value,f(x))).", ask(engine, "add(f(x), 1)"));
            assertTrue(ask(engine, "row('SELEKT', _)").startsWith("error(sql_error("));
            assertTrue(ask(engine, "do('SELECT ?', [])").startsWith("error(sql_error("));
            assertEquals(
                    "R = row(bytes([0,255])).", ask(engine, "db(_D), sql_query(_D, 'SELECT ?', [bytes([0, 255])], R)"));
            assertEquals("true.", ask(engine, "forall(item(b, N), (M is N + 1, add(c, M))), item(c, 3)"));
            // An open cursor would keep the table from being dropped.
            assertEquals(
                    "true.",
                    ask(
                            engine,
                            "once(item(_, _)), catch((item(_, _), throw(x)), x, true), do('DROP TABLE \"odd \"\"name\"', [])"));
            assertEquals("N = 200000.", ask(engine, "aggregate_all(count, numbers(200000, _), N)"));
        }
    }

    @ParameterizedTest
    @MethodSource("databases")
    void aTransactionKeepsOnlyWhatSucceeds(Setting setting, String url) {
        try (Engine engine = open(setting.builder().timeLimit(Duration.ofSeconds(3)), url)) {
            assertEquals("false.", ask(engine, "atomically((add(failed, 1), fail))"));
            assertEquals("throw(x).", ask(engine, "atomically((add(thrown, 1), item(_, _), throw(x)))"));
            assertEquals("true.", ask(engine, "atomically((add(outer, 1), \\+ atomically((add(inner, 1), fail))))"));
            String endless = "WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n FROM c) SELECT count(*) FROM c";
            assertThrows(
                    PrologException.class,
                    () -> engine.once("atomically((add(stopped, 1), row('" + endless + "', _)))"));
            assertEquals("L = [outer].", ask(engine, "names(L)"));
        }
    }

    private Engine open(Engine.Builder builder, String url) {
        Engine engine = builder.workingDirectory(folder)
                .stackLimit(8 << 20)
                .output(output)
                .build();
        engine.consult(folder.resolve("sql.pl"), PROGRAM);
        assertTrue(engine.succeeds("open_db('" + url + "')"));
        return engine;
    }

    private String ask(Engine engine, String query) {
        return Transcript.outcome(engine, output, query);
    }
}
