package dev.hornbook.ide.bugs;

import dev.hornbook.engine.syntax.Quoting;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Cuts the text of a term into pieces, each of which belongs to one of its parts. */
final class TermParts {
    private static final int MOST_PIECES = 200;

    /** {@code path} holds the argument positions, from 0, that lead from the whole term to the part. */
    record Piece(String text, List<Integer> path) {}

    private final Function<Term, String> writer;
    private final List<Piece> pieces = new ArrayList<>();

    private TermParts(Function<Term, String> writer) {
        this.writer = writer;
    }

    /** The pieces spell what the writer makes of the term. A part whose text is not found in that stays with its parent. */
    static List<Piece> of(Term term, Function<Term, String> writer) {
        TermParts parts = new TermParts(writer);
        parts.cut(term, writer.apply(term), List.of());
        return parts.pieces;
    }

    private void cut(Term term, String text, List<Integer> path) {
        boolean list = term.is(Terms.CONS, 2);
        String name = term instanceof Compound compound ? Quoting.atom(compound.name()) + "(" : "";
        int done = 0;
        int from = list ? 1 : text.startsWith(name) ? name.length() : 0;
        Term rest = term;
        List<Integer> way = path;
        for (int i = 0;
                pieces.size() < MOST_PIECES
                        && path.size() < MOST_PIECES
                        && (list ? rest.is(Terms.CONS, 2) : i < term.arity());
                i++) {
            Term part = list ? rest.arg(0) : term.arg(i);
            String spelling = writer.apply(part);
            int at = text.indexOf(spelling, from);
            if (at >= 0) {
                add(text.substring(done, at), way);
                cut(part, spelling, extended(way, list ? 0 : i));
                done = at + spelling.length();
                from = done;
            }
            if (list) {
                rest = rest.arg(1);
                way = extended(way, 1);
            }
        }
        add(text.substring(done), way);
    }

    private void add(String text, List<Integer> path) {
        if (!text.isEmpty()) {
            pieces.add(new Piece(text, path));
        }
    }

    private static List<Integer> extended(List<Integer> path, int position) {
        return Stream.concat(path.stream(), Stream.of(position)).toList();
    }
}
