package dev.hornbook.engine;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;

/** Writes programs full of cuts, branches, exceptions and database changes. Each calls only those before it, so all end. */
public final class RandomProgram {
    public static final int PREDICATES = 6;
    public static final List<String> ARGUMENTS = List.of("A", "1", "f(A)");

    private final Random random;
    private int callable;

    public RandomProgram(long seed) {
        random = new Random(seed);
    }

    /** Writes the programs of COUNT seeds from FIRST on into FOLDER, each as a module whose {@code go/0} runs all queries. */
    public static void main(String[] arguments) throws IOException {
        long first = Long.parseLong(arguments[1]);
        for (long seed = first; seed < first + Long.parseLong(arguments[2]); seed++) {
            StringBuilder text =
                    new StringBuilder(":- module(seed" + seed + ", []).\n" + new RandomProgram(seed).text());
            for (int predicate = 0; predicate < PREDICATES; predicate++) {
                for (String argument : ARGUMENTS) {
                    text.append("go :- " + query(predicate, argument) + ", write(' '), fail.\n");
                }
            }
            Files.writeString(Path.of(arguments[0], "seed" + seed + ".pl"), text + "go.\n");
        }
    }

    /** Defines {@code p0/2} and on, and the dynamic {@code d/1}. */
    public String text() {
        StringBuilder text = new StringBuilder(":- style_check(-singleton).\n:- dynamic d/1.\nd(1).\nd(a).\n");
        for (callable = 0; callable < PREDICATES; callable++) {
            text.append(random.nextInt(5) == 0 ? ":- dynamic p" + callable + "/2.\n" : "");
            for (int clauses = 1 + random.nextInt(4); clauses > 0; clauses--) {
                text.append("p")
                        .append(callable)
                        .append('(')
                        .append(term(1))
                        .append(", ")
                        .append(term(2))
                        .append(')');
                text.append(random.nextInt(4) == 0 ? "" : " :-\n    " + goals(2))
                        .append(".\n");
            }
        }
        return text.toString();
    }

    /** A query that prints every answer and exception of a predicate, with variables numbered. */
    public static String query(int predicate, String argument) {
        return "catch(forall(limit(30, p%d(%s, B)), (copy_term_nat(%s-B, _C), acyclic_term(_C) -> numbervars(_C, 0, _), print(_C), nl ; true)), _E, (_E = error(_F, _) -> functor(_F, _N, _), print(_N) ; print(ball)))"
                .formatted(predicate, argument, argument);
    }

    private String goals(int depth) {
        StringJoiner goals = new StringJoiner(", ");
        for (int count = 1 + random.nextInt(3); count > 0; count--) {
            goals.add(depth > 0 && random.nextInt(3) == 0 ? construct(depth - 1) : goal());
        }
        return goals.toString();
    }

    private String construct(int depth) {
        return switch (random.nextInt(12)) {
            case 0, 1 -> "( " + goals(depth) + " ; " + goals(depth) + " )";
            case 2 -> "( " + goals(depth) + " ; " + goals(depth) + " ; " + goals(depth) + " )";
            case 3, 4, 5 -> "( " + goals(depth) + " -> " + goals(depth) + " ; " + goals(depth) + " )";
            case 6 -> "( " + goals(depth) + " *-> " + goals(depth) + " ; " + goals(depth) + " )";
            case 7 -> "\\+ ( " + goals(depth) + " )";
            case 8 ->
                "catch(( " + goals(depth) + " ), " + pick("_", "oops(1)", "oops(_)") + ", ( " + goals(depth) + " ))";
            case 9 -> "findall(" + term(1) + ", ( " + goals(depth) + " ), " + variable() + ")";
            case 10 -> pick("call", "once", "ignore") + "(( " + goals(depth) + " ))";
            default -> "( " + goals(depth) + " -> " + goals(depth) + " )";
        };
    }

    private String goal() {
        int kind = random.nextInt(24);
        if (kind < 7 && callable > 0) {
            return "p" + random.nextInt(callable) + "(" + term(1) + ", " + variable() + ")";
        }
        return switch (kind) {
            case 7, 8 -> "!";
            case 9 -> pick("var", "nonvar", "atom", "integer", "compound", "atomic") + "(" + variable() + ")";
            case 10 -> variable() + pick(" == ", " \\== ", " \\= ") + term(1);
            case 11 -> "( integer(X), integer(Y) -> X " + pick("<", ">=", "=:=") + " Y ; true )";
            case 12 -> "( number(X) -> " + variable() + " is X " + pick("+", "*", "-") + " 2 ; true )";
            case 13 -> pick("assertz", "asserta") + "(d(" + pick("1", "2", "f(b)") + "))";
            case 14 -> "once(retract(d(" + term(0) + ")))";
            case 15 -> "limit(2, d(" + variable() + "))";
            case 16 -> random.nextInt(3) == 0 ? "throw(oops(" + random.nextInt(2) + "))" : "true";
            case 17 -> "write(" + random.nextInt(10) + ")";
            case 18, 19 -> "member(" + variable() + ", [" + term(0) + ", " + term(1) + "])";
            case 20 -> random.nextInt(3) == 0 ? "fail" : variable() + pick(" > 0", " =< 1");
            default -> variable() + " = " + term(2);
        };
    }

    private String term(int depth) {
        return switch (random.nextInt(depth > 0 ? 12 : 9)) {
            case 0 -> pick("a", "b", "[]", "1.5", "\"s\"");
            case 1, 2 -> Integer.toString(random.nextInt(3));
            case 9 -> "f(" + term(depth - 1) + ")";
            case 10 -> "g(" + term(depth - 1) + ", " + term(depth - 1) + ")";
            case 11 -> "[" + term(depth - 1) + "|" + term(depth - 1) + "]";
            default -> variable();
        };
    }

    private String variable() {
        return pick("X", "Y", "Z", "U", "V", "_");
    }

    private String pick(String... options) {
        return options[random.nextInt(options.length)];
    }
}
