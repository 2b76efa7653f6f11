package dev.hornbook.project.diagnosis.trial;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Numbers the places at which a run is watched. A clause has one after its head, one after each goal of its body, and
 * then one at the start of each branch. They count from 1, through all clauses in a row.
 */
public final class ClausePlaces {
    private final Subject subject;
    private final int[] starts;

    ClausePlaces(Subject subject) {
        this.subject = subject;
        starts = new int[subject.clauses.size() + 1];
        starts[0] = 1;
        for (SourceClause clause : subject.clauses) {
            Marking marking = new Marking("", entry(clause));
            marking.clause(clause.read().term());
            starts[clause.number()] = marking.next;
        }
    }

    /** The place after the head. That after so many goals is as much higher. */
    public int entry(SourceClause clause) {
        return starts[clause.number() - 1];
    }

    /** One more than the last place of a clause. */
    public int end(SourceClause clause) {
        return starts[clause.number()];
    }

    int size() {
        return starts[starts.length - 1];
    }

    public SourceClause clauseOf(int place) {
        int found = Arrays.binarySearch(starts, place);
        return subject.clauses.get(found >= 0 ? found : -found - 2);
    }

    /** A clause as it is written, with a call of one of the driver's predicates at each place. */
    Term marked(SourceClause clause, Term written, String mark) {
        return new Marking(mark, entry(clause)).clause(written);
    }

    private static final class Marking {
        private final String name;
        private int next;
        private boolean grammar;

        Marking(String name, int first) {
            this.name = name;
            next = first;
        }

        Term clause(Term clause) {
            if (!SourceClause.isRule(clause)) {
                return new Compound(":-", clause, mark(next++));
            }
            grammar = clause.is("-->", 2);
            List<Term> goals = Terms.operands(clause.arg(1), ",");
            int place = next;
            next += goals.size() + 1;
            List<Term> body = new ArrayList<>(List.of(mark(place)));
            for (Term goal : goals) {
                body.add(choice(goal));
                body.add(mark(++place));
            }
            return new Compound(((Compound) clause).name(), clause.arg(0), Terms.conjunction(body, null));
        }

        private Term choice(Term goal) {
            List<Term> rest = new ArrayList<>(Terms.operands(goal, ";"));
            if (rest.size() == 1 || goal.arg(0).is(";", 2)) {
                return goal;
            }
            rest.replaceAll(each -> each.is("->", 2) || each.is("*->", 2)
                    ? new Compound(((Compound) each).name(), each.arg(0), branch(each.arg(1)))
                    : branch(each));
            Term whole = rest.get(rest.size() - 1);
            for (int i = rest.size() - 2; i >= 0; i--) {
                whole = new Compound(";", rest.get(i), whole);
            }
            return whole;
        }

        private Term branch(Term body) {
            List<Term> goals = new ArrayList<>(List.of(mark(next++)));
            Terms.operands(body, ",").forEach(goal -> goals.add(choice(goal)));
            return Terms.conjunction(goals, null);
        }

        private Term mark(int place) {
            Term call = new Compound(":", new Atom("hornbook_trials"), new Compound(name, new Int(place)));
            return grammar ? new Compound("{}", call) : call;
        }
    }
}
