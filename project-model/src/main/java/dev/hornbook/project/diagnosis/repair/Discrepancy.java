package dev.hornbook.project.diagnosis.repair;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import dev.hornbook.project.diagnosis.trial.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a wrong value differs from the one that was expected. The culprit of an error counts as wrong in all its parts. */
public final class Discrepancy {
    private static final int MOST = 4;
    private static final int CONTEXT = 4;
    private static final int MOST_ADDED = 24;
    private static final Pattern BETWEEN_DIRECTIVES = Pattern.compile("(?:^|~\\d*.)([^~]+)");

    /** The constants that the wrong value has too many of. */
    public final Set<Term> surplus = new LinkedHashSet<>();
    /** The constants that it has too few of. */
    public final Set<Term> lacking = new LinkedHashSet<>();

    /** The first parts in which the two differ. */
    private Term got = Atom.NIL;

    private Term wanted = Atom.NIL;

    public Discrepancy(Outcome outcome) {
        List<Term> values = outcome.values();
        Map<Term, Integer> balance = new LinkedHashMap<>();
        for (int side = 0; side < values.size(); side++) {
            for (Term part : Terms.subterms(values.get(side))) {
                if (isConstant(part)) {
                    balance.merge(part, side == 0 ? 1 : -1, Integer::sum);
                }
            }
        }
        balance.values().removeIf(count -> count == 0);
        balance.forEach((constant, count) -> (count > 0 ? surplus : lacking).add(constant));
        if (values.size() == 2) {
            got = values.get(0);
            wanted = values.get(1);
            descend();
        }
    }

    private void descend() {
        while (got instanceof Compound compound && wanted.is(compound.name(), compound.arity()) && got.arity() > 0) {
            int differing = 0;
            while (differing < got.arity() - 1 && got.arg(differing).equals(wanted.arg(differing))) {
                differing++;
            }
            got = got.arg(differing);
            wanted = wanted.arg(differing);
        }
    }

    public static boolean isConstant(Term term) {
        return !(term instanceof Compound || term instanceof Var || term.isAtom("[]"));
    }

    /** What a constant of the program would have to be, if it went into the wrong value as it is. */
    public List<Term> corrections(Term constant) {
        Set<Term> found = new LinkedHashSet<>();
        if (constant.equals(got) && surplus.contains(constant) && isConstant(wanted)) {
            found.add(wanted);
        }
        if (surplus.contains(constant) && lacking.size() <= MOST) {
            found.addAll(lacking);
        }
        String text = textOf(constant);
        Matcher piece = BETWEEN_DIRECTIVES.matcher(textOf(got).isEmpty() ? "" : text);
        while (piece.find()) {
            for (String other : respelt(piece.group(1), textOf(got), textOf(wanted))) {
                String whole = text.substring(0, piece.start(1)) + other + text.substring(piece.end(1));
                found.add(constant instanceof Atom ? new Atom(whole) : new Str(whole));
            }
        }
        found.removeIf(other -> other.getClass() != constant.getClass() || other.equals(constant));
        return List.copyOf(found);
    }

    /** By how much a wrong integer is off; else 0. */
    long excess() {
        return got instanceof Int one && wanted instanceof Int other ? one.longValue() - other.longValue() : 0;
    }

    private static String textOf(Term term) {
        return term instanceof Str string
                ? string.text()
                : term instanceof Atom atom && isConstant(term) ? atom.name() : "";
    }

    /** If the first wrong character is in a piece of text or just after it: what stands in the place of that piece in the right text. */
    private static List<String> respelt(String piece, String wrong, String right) {
        int first = Arrays.mismatch(wrong.toCharArray(), right.toCharArray());
        List<String> found = new ArrayList<>();
        for (int start = Math.max(0, first - piece.length()); start <= first && !right.isEmpty(); start++) {
            if (wrong.startsWith(piece, start)) {
                int after = start + piece.length();
                int end = after == wrong.length()
                        ? right.length()
                        : right.indexOf(wrong.substring(after, Math.min(wrong.length(), after + CONTEXT)), start);
                if (end >= start && end - start <= piece.length() + MOST_ADDED) {
                    found.add(right.substring(start, end));
                }
            }
        }
        return found;
    }
}
