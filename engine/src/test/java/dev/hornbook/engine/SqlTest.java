package dev.hornbook.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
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
            count(Sql, Values, N) :- db(Db), sql_execute(Db, Sql, Values, N).
            fresh(Columns) :- do('DROP TABLE IF EXISTS t', []), atomic_list_concat(['CREATE TABLE t (', Columns, ')'], Sql), do(Sql, []).
            echo(In, Out) :- db(Db), sql_query(Db, 'SELECT ?', [In], row(Out)).
            all(L) :- findall(N, row('SELECT n FROM t ORDER BY n', row(N)), L).
            state(Goal, State) :- catch((Goal, State = none), error(sql_error(State, _), _), true).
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
    void aTransactionKeepsOnlyWhatSucceeds(Setting setting, String url) throws InterruptedException {
        try (Engine engine = open(setting.builder(), url)) {
            assertEquals("false.", ask(engine, "atomically((add(failed, 1), fail))"));
            assertEquals("throw(x).", ask(engine, "atomically((add(thrown, 1), item(_, _), throw(x)))"));
            assertEquals("true.", ask(engine, "atomically((add(outer, 1), \\+ atomically((add(inner, 1), fail))))"));
            String endless = "WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n FROM c) SELECT count(*) FROM c";
            CompletableFuture<Boolean> query = CompletableFuture.supplyAsync(() -> engine.succeeds(
                    "atomically((add(stopped, 1), write(added), flush_output, row('" + endless + "', _)))"));
            while (!output.toString().contains("added") && !query.isDone()) {
                Thread.sleep(5);
            }
            // The outcome is the same if Stop comes before the database has started.
            Thread.sleep(200);
            engine.stop();
            ExecutionException ended = assertThrows(ExecutionException.class, () -> query.get(1, TimeUnit.MINUTES));
            assertTrue(assertInstanceOf(PrologException.class, ended.getCause()).isStopped());
            assertEquals("L = [outer].", ask(engine, "names(L)"));
        }
    }

    @ParameterizedTest
    @MethodSource("databases")
    void aScriptRunsWholeOrNotAtAllAndCountsOnlyChangedRows(Setting setting, String url) {
        try (Engine engine = open(setting.builder(), url)) {
            check(
                    engine,
                    """
                    fresh('n INTEGER UNIQUE'), count("INSERT INTO t VALUES (?); -- a ; ?\\n INSERT INTO t SELECT ? /* ; */ WHERE ';?' <> '';", [1, 2], N) => N = 2.
                    count('CREATE INDEX i ON t (n)', [], N) => N = 0.
                    count('INSERT INTO t VALUES (3), (4), (5) RETURNING n', [], N) => N = 3.
                    count('WITH c AS (SELECT 3 AS m) DELETE FROM t WHERE n > (SELECT m FROM c)', [], N) => N = 2.
                    count('SELECT n FROM t', [], N), count(' -- nothing', [], M) => N = 0, M = 0.
                    state(do('DELETE FROM t WHERE n = 3; INSERT INTO t VALUES (1)', []), _), all(L) => L = [1,2,3].
                    state(do('DELETE FROM t; DELETE FROM t WHERE n = ?', []), S), all(L) => S = '07001', L = [1,2,3].
                    row('DELETE FROM t WHERE n < 3; SELECT n FROM t;', R) => R = row(3).
                    state(row('DELETE FROM t', _), S), all(L) => S = '07005', L = [3].
                    once(row('INSERT INTO t VALUES (4), (5), (6) RETURNING n', _)), all(L) => L = [3,4,5,6].
                    state(atomically((do('DELETE FROM t', []), do('COMMIT', []))), S), all(L) => S = '25001', L = [3,4,5,6].
                    atomically(atomically(do('INSERT INTO t VALUES (9)', []))), count('DELETE FROM t WHERE n = 9', [], N) => N = 1.
                    do('BEGIN', []), state(atomically(true), S), do('COMMIT', []) => S = '25001'.
                    findall(_T, (between(1, 3, _I), thread_create(forall(between(10, 29, _J), (_N is 100 * _I + _J, ignore(atomically((do('INSERT INTO t VALUES (?)', [_N]), sleep(0.001), _J < 20))))), _T)), _Ts), maplist(thread_join, _Ts), count('DELETE FROM t WHERE n > 99', [], N) => N = 30.
                    do('BEGIN', []), do('DELETE FROM t', []), all(E), do('ROLLBACK', []), all(L) => E = [], L = [3,4,5,6].
                    """);
        }
    }

    @ParameterizedTest
    @MethodSource("databases")
    void aTransactionThatTheDatabaseGaveUpIsAnError(Setting setting, String url) {
        try (Engine engine = open(setting.builder(), url)) {
            assertTrue(engine.succeeds(
                    url.contains("sqlite")
                            ? "fresh('n INTEGER UNIQUE ON CONFLICT ROLLBACK')"
                            : "fresh('n INTEGER UNIQUE')"));
            check(
                    engine,
                    """
                    assertz((store(_N) :- do('INSERT INTO t VALUES (?)', [_N]))), store(1) => true.
                    state(atomically((store(2), state(store(1), _))), _S), _S \\== none, all(L) => L = [1].
                    state(atomically((store(2), state(store(1), _), store(3))), _S), _S \\== none, all(L) => L = [1].
                    state(atomically((store(2), state(atomically(store(1)), _), store(1))), _), all(L) => L = [1].
                    _Endless = 'INSERT INTO t WITH RECURSIVE c(n) AS (SELECT 5 UNION ALL SELECT n FROM c) SELECT count(*) FROM c', assertz(endless(_Endless)) => true.
                    endless(_Q), catch(call_with_time_limit(0.1, atomically((store(2), do(_Q, [])))), E, true), all(L) => E = time_limit_exceeded, L = [1].
                    endless(_Q), catch(call_with_time_limit(0.1, do(_Q, [])), E, true), atomically(store(2)), all(L) => E = time_limit_exceeded, L = [1,2].
                    """);
        }
    }

    @ParameterizedTest
    @MethodSource("databases")
    void aTablePredicateSeesTheRowsOfItsStart(Setting setting, String url) {
        try (Engine engine = open(setting.builder(), url)) {
            check(
                    engine,
                    """
                    do('INSERT INTO "odd ""name" WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 6000) SELECT ''é'', n FROM c', []) => true.
                    aggregate_all(sum(_N), (item(é, _N), (_N mod 1000 =:= 1 -> add(é, 1) ; true)), S) => S = 18003000.
                    aggregate_all(count, (item(_, _N), _N < 3, item(_, 7), state(row('SELECT nothing', _), _)), C) => C = 8.
                    aggregate_all(count, (item(_, _N), (_N == 2 -> do('DELETE FROM "odd ""name"', []) ; true)), C) => C = 6006.
                    add(a, 1), do('ALTER TABLE "odd ""name" ADD COLUMN more TEXT', []), item(A, N) => A = a, N = 1.
                    _B is 10 ** 30, member(_X, [_B, 1.0, 1r3, '1', "1", [], f(_), bytes(_), bytes([x]), @(_)]), item(_, _X) => false.
                    member(_X, ['a\\0\\', "a", 1, true]), item(_X, _) => false.
                    assertz(item(b, 2)) => error(permission_error(modify,static_procedure,item/2)).
                    """);
        }
    }

    @Test
    void sqliteRefusesWhatItWouldAlter() {
        try (Engine engine = open(Setting.INTERPRETED.builder(), "jdbc:sqlite::memory:")) {
            check(
                    engine,
                    """
                    echo(true, A), echo(false, B), echo("true", C), echo('a\\0\\b', _D), atom_length(_D, N) => A = 1, B = 0, C = true, N = 3.
                    echo(100000000000000000000, _) => error(domain_error(sql_value,100000000000000000000)).
                    echo(1r2, _) => error(domain_error(sql_value,1r2)).
                    _X is nan, catch(echo(_X, _), error(domain_error(D, _), _), true) => D = sql_value.
                    state(row("SELECT CAST(x'ff' AS TEXT)", _), S) => S = '22021'.
                    fresh(n), do("CREATE TRIGGER g AFTER INSERT ON t WHEN new.n = 1 BEGIN INSERT INTO t VALUES (CASE WHEN 1 THEN 2 END); INSERT INTO t VALUES (3); END; INSERT INTO t VALUES (1)", []), all(L) => L = [1,2,3].
                    do("CREATE TABLE w AS WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < 5100) SELECT n, 0.5 AS f, x'07' AS b, NULL AS z FROM c", []), db(_Db), sql_table(_Db, w, w/4), w(N, F, B, Z), do('DELETE FROM w', []), N == 5100 => N = 5100, F = 0.5, B = bytes([7]), Z = @(null).
                    db(_Db), sql_table(_Db, main:t, a/1), sql_table(_Db, 'main.t', b/1), a(2), b(3) => true.
                    """);
        }
    }

    @Test
    @EnabledIfEnvironmentVariable(named = "HORNBOOK_TEST_JDBC_URL", matches = "jdbc:postgresql:.*")
    void postgresKeepsItsTypesAndComputesRowsOnDemand() {
        try (Engine engine = open(Setting.INTERPRETED.builder(), System.getenv("HORNBOOK_TEST_JDBC_URL"))) {
            check(
                    engine,
                    """
                    do('DROP SCHEMA IF EXISTS s CASCADE; CREATE SCHEMA s; CREATE TABLE s.v (r real, m money, j json, d date, u uuid, x numeric, b boolean)', []) => true.
                    do('INSERT INTO s.v VALUES (?, ?, ?, ?, ?, ?, ?)', [0.1, -1234.5, '{"a": 1}', '2020-02-29', '00000000-0000-0000-0000-00000000000a', 0.30000000000000004, true]) => true.
                    db(_Db), sql_table(_Db, s:v, v/7), v(R, M, J, D, _, X, B) => R = 0.1, M = -1234.5, J = '{"a": 1}', D = '2020-02-29', X = 0.30000000000000004, B = true.
                    _G = v(_, _, _, _, _, _, _), forall(between(1, 8, _), (_G, _G)) => true.
                    between(1, 7, _I), member(_A, ['2021-02-29', nonsense, 3, 1.0e300, bytes([1])]), functor(_G, v, 7), arg(_I, _G, _A), _G => false.
                    row('SELECT 0.12345678901234567890123', R) => R = row(12345678901234567890123r100000000000000000000000).
                    echo(1.0, A), echo(1r4, B), echo(100000000000000000000, C), echo(@(null), D) => A = 1.0, B = 0.25, C = 100000000000000000000, D = @(null).
                    db(_Db), sql_transaction(_Db, sql_query(_Db, 'SELECT ? IS NULL, concat(?, 1), to_json(?)', [a, b, c], R)) => R = row(false,b1,'"c"').
                    once(row('SELECT 1 / (100 - n) FROM generate_series(1, 200) n', R)) => R = row(0).
                    state(forall(row('SELECT 1 / (100 - n) FROM generate_series(1, 200) n', _), true), S), echo(1, E) => S = '22012', E = 1.
                    row('SELECT b FROM s.v FOR KEY SHARE', A), atomically(row('SELECT b FROM s.v FOR NO KEY UPDATE', B)) => A = row(true), B = row(true).
                    row('CREATE FUNCTION s.f() RETURNS int AS $x$ BEGIN RETURN 1; END $x$ LANGUAGE plpgsql; SELECT s.f(), E''\\\\'';'' ', R) => R = row(1,'\\';').
                    """);
        }
    }

    /** Each line is a query, an arrow and its outcome. */
    private void check(Engine engine, String lines) {
        lines.lines()
                .map(line -> line.split(" => ", 2))
                .forEach(parts -> assertEquals(parts[1], ask(engine, parts[0]), parts[0]));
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
