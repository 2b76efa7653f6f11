package dev.hornbook.engine.database;

import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.store.IntStack;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.TermImage;
import dev.hornbook.engine.store.TermStore;
import dev.hornbook.engine.store.TermTransfer;
import dev.hornbook.engine.store.TermWalk;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.term.PrologError;

/** Checks a term on the heap and converts it to a clause, as the standard prescribes. */
public final class ClauseMaker {
    /** Whether the body of the clause that was made last has {@code $} among its goals. */
    public boolean guarded;

    private final Heap m;
    private final Database database;
    private final TermStore store;
    private final TermTransfer transfer;

    public ClauseMaker(Heap heap, Database database) {
        this(heap, database, new TermStore(heap), new TermTransfer(heap));
    }

    /** One that borrows the tools of its heap. */
    public ClauseMaker(Heap heap, Database database, TermStore store, TermTransfer transfer) {
        this.m = heap;
        this.database = database;
        this.store = store;
        this.transfer = transfer;
    }

    /** A dereferenced term without its module qualifiers, and the innermost of them. */
    public record Qualified(Module module, long term) {}

    /** Takes off qualifiers that are atoms. */
    public Qualified strip(Module context, long term) {
        Module module = context;
        long word = m.deref(term);
        for (int left = m.h; m.hasFunctor(word, Names.QUALIFIED) && Word.isAtom(m.argument(word, 0)); left--) {
            if (left < 0) {
                throw PrologError.type("acyclic_term", transfer.toTerm(term));
            }
            module = database.module(m.argument(word, 0));
            word = m.argument(word, 1);
        }
        return new Qualified(module, word);
    }

    /** As {@link #strip}, for a term that must be callable. */
    public Qualified head(Module context, long term) {
        Qualified head = strip(context, term);
        boolean qualified = m.hasFunctor(head.term, Names.QUALIFIED);
        long culprit = qualified ? m.argument(head.term, 0) : head.term;
        if (Word.isVar(culprit)) {
            throw PrologError.instantiation();
        } else if (qualified || !Word.isCallable(culprit)) {
            throw PrologError.type(qualified ? "module" : "callable", transfer.toTerm(culprit));
        }
        long plain = withoutParentheses(head.term);
        return plain == head.term ? head : new Qualified(head.module, plain);
    }

    /** As a head, {@code main()} is {@code main}. */
    public long withoutParentheses(long head) {
        return Word.tag(head) == Word.STRUCT && Word.arity(m.functorOf(head)) == 0
                ? Word.name(m.functorOf(head))
                : head;
    }

    /** The clause for a term; it is not yet in the database. */
    public Clause make(Module context, long term) {
        Qualified clause = strip(context, term);
        boolean rule = m.hasFunctor(clause.term, Names.RULE);
        Qualified head = head(clause.module, rule ? m.argument(clause.term, 0) : clause.term);
        long stored = head.term;
        guarded = false;
        rule = rule && m.argument(clause.term, 1) != Names.TRUE;
        if (rule) {
            stored = m.compound(Names.NECK, head.term, body(m.argument(clause.term, 1)));
        }
        Procedure procedure = database.target(head.module, m.functorOf(head.term));
        TermImage image = store.image(stored, false);
        Clause made = new Clause(image, rule, procedure, clause.module);
        if (made.tangled) {
            requireAcyclic(stored);
        }
        return made;
    }

    /** A copy of the control structure in which each variable goal is {@code call(Variable)}. */
    private long body(long body) {
        IntStack holes = new IntStack();
        int root = m.claim(1);
        m.heap[root] = body;
        holes.push(root);
        int budget = m.h;
        while (!holes.isEmpty()) {
            int hole = holes.pop();
            long goal = m.deref(m.heap[hole]);
            if (Word.isVar(goal)) {
                goal = m.compound(Names.CALL, goal);
            } else if (!Word.isCallable(goal)) {
                throw PrologError.type("callable", transfer.toTerm(body));
            } else if (isControl(m.functorOf(goal))) {
                if (--budget == 0) {
                    requireAcyclic(body);
                }
                while (database.flattensBodies
                        && m.hasFunctor(goal, Names.CONJUNCTION)
                        && m.hasFunctor(m.argument(goal, 0), Names.CONJUNCTION)) {
                    if (--budget == 0) {
                        requireAcyclic(body);
                    }
                    long left = m.argument(goal, 0);
                    goal = m.compound(
                            Names.COMMA,
                            m.argument(left, 0),
                            m.compound(Names.COMMA, m.argument(left, 1), m.argument(goal, 1)));
                }
                goal = m.compound(Word.name(m.functorOf(goal)), m.argument(goal, 0), m.argument(goal, 1));
                holes.push(Word.arguments(goal) + 1);
                holes.push(Word.arguments(goal));
            }
            guarded |= Word.isAtom(goal) && m.symbols.text(goal).equals("$");
            m.heap[hole] = goal;
        }
        return m.heap[root];
    }

    /** Whether a functor joins two goals and lets a cut through. */
    public static boolean isControl(long functor) {
        return functor == Names.CONJUNCTION
                || functor == Names.DISJUNCTION
                || functor == Names.IF_THEN
                || functor == Names.SOFT_IF_THEN
                || functor == Names.BAR_DISJUNCTION;
    }

    private void requireAcyclic(long term) {
        if (!new TermWalk(m).cycleEntries(term).isEmpty()) {
            throw PrologError.representation("cyclic_term");
        }
    }
}
