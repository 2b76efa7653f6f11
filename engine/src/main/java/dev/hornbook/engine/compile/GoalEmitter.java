package dev.hornbook.engine.compile;

import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Span;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Pass 3: emits a clause's instructions, with a register of its own for every value. A frame is allocated at the first
 * call that needs one, so a way through the clause that ends in its only call has none.
 */
final class GoalEmitter {
    private static final Indicator IS = new Indicator("is", 2);

    private final Heap m;
    private final Code code;
    private final Variables variables;
    private final TermEmitter terms;
    private Path path = new Path();

    GoalEmitter(Heap heap, Code code, Variables variables) {
        this.m = heap;
        this.code = code;
        this.variables = variables;
        this.terms = new TermEmitter(heap, code, variables);
    }

    void clause(Term head, Goal body, @Nullable Var level) {
        block(code.point(Point.Kind.CLAUSE, head.span(), null, false));
        code.point(Point.Kind.CLAUSE, head.span(), null, false);
        if (level != null) {
            path.operands.put(variables.level(level), code.define(Opcode.GET_LEVEL).target);
        }
        for (int i = 0; i < head.arity(); i++) {
            Term argument = head.arg(i);
            if (!variables.isVoid(argument)) {
                boolean first = argument instanceof Var variable && terms.isNew(variable, path);
                terms.match(argument, first ? code.define(Opcode.GET_VARIABLE, i).target : i, path);
            }
        }
        goal(body, new BitSet(), true);
    }

    /** {@code after} holds the variables that later goals use; {@code last} says that there are no later goals. */
    private void goal(Goal goal, BitSet after, boolean last) {
        if (goal instanceof Goal.Sequence) {
            sequence(goal.parts(), after, last);
        } else if (goal instanceof Goal.Disjunction disjunction) {
            disjunction(disjunction, after, last);
        } else if (goal instanceof Goal.Conditional conditional) {
            conditional(conditional, after, last);
        } else if (goal instanceof Goal.Call call) {
            call(call, after, last);
        } else if (goal instanceof Goal.Unify unify) {
            unify(unify.left(), unify.right());
        } else if (goal instanceof Goal.Is is) {
            is(is);
        } else if (goal instanceof Goal.Check check) {
            wake(check.span());
            check(check, null);
        } else if (goal instanceof Goal.Cut cut) {
            cut(Opcode.CUT, variables.level(cut.level()), cut.span());
        } else if (goal instanceof Goal.Barrier barrier) {
            path.operands.put(variables.level(barrier.level()), code.define(Opcode.GET_CHOICE).target);
        } else {
            wake(null);
            code.emit(Opcode.FAIL);
            path.reachable = false;
        }
        if (last && path.reachable) {
            code.emit(path.hasFrame ? Opcode.END : Opcode.PROCEED);
            path.reachable = false;
        }
    }

    private void sequence(List<Goal> goals, BitSet after, boolean last) {
        BitSet[] later = new BitSet[goals.size()];
        for (int i = goals.size() - 1; i >= 0; i--) {
            later[i] = i == goals.size() - 1 ? after : union(later[i + 1], variables.in(goals.get(i + 1)));
        }
        for (int i = 0; i < goals.size() && path.reachable; i++) {
            goal(goals.get(i), later[i], last && i == goals.size() - 1);
        }
    }

    private void unify(Term left, Term right) {
        boolean swap = isFree(right, left) || (left instanceof Var && !isFree(left, right));
        Term pattern = swap ? right : left;
        if (!variables.isVoid(left) && !variables.isVoid(right)) {
            terms.match(pattern, terms.build(swap ? left : right, path), path);
        }
    }

    /** Whether a term is a new variable that can simply stand for the other term. */
    private boolean isFree(Term term, Term other) {
        return term instanceof Var variable
                && terms.isNew(variable, path)
                && !Terms.variables(other).contains(variable);
    }

    private void is(Goal.Is is) {
        wake(is.span());
        Point site = site(is.span(), IS);
        int value = terms.expression(is.expression(), site, path, 0);
        Instruction previous = code.instructions.get(code.instructions.size() - 1);
        if (!is.expression().isNumber() && !(previous.opcode == Opcode.FUNCTION && previous.target == value)) {
            Instruction evaluate = code.define(Opcode.EVALUATE, value);
            evaluate.site = site;
            value = evaluate.target;
        }
        terms.match(is.result(), value, path);
    }

    private void check(Goal.Check check, @Nullable Point otherwise) {
        int[] operands = new int[check.terms().size()];
        Point site = site(check.span(), new Indicator(check.test().symbol, operands.length));
        for (int i = 0; i < operands.length; i++) {
            Term term = check.terms().get(i);
            operands[i] = check.test().isArithmetic() ? terms.expression(term, site, path, 0) : terms.build(term, path);
        }
        Instruction test = code.emit(Opcode.TEST, operands);
        test.subject = check.test();
        test.site = site;
        test.label = otherwise;
    }

    private void cut(Opcode opcode, int level, @Nullable Span span) {
        wake(span);
        boolean afterCall = path.saved.get(level);
        code.emit(opcode, terms.operand(level, path));
        if (afterCall) {
            code.emit(Opcode.CLEAN_UP).site = site(span, null);
        }
    }

    private void call(Goal.Call call, BitSet after, boolean last) {
        if (call.inPlace()) {
            wake(call.span());
        }
        int[] operands = new int[call.terms().size()];
        for (int i = 0; i < operands.length; i++) {
            boolean sensitive = i < Integer.SIZE && (call.procedure().moduleSensitiveArguments() >> i & 1) != 0;
            operands[i] =
                    sensitive ? qualified(call, i) : terms.build(call.terms().get(i), path);
        }
        if (call.procedure().isContextual()) {
            code.emit(Opcode.CONTEXT).subject = call.module();
        }
        Instruction instruction;
        if (call.inPlace()) {
            instruction = code.emit(Opcode.ESCAPE, operands);
            instruction.site = site(call.span(), call.procedure().indicator);
            if (call.procedure().inPlace != null) {
                code.emit(Opcode.CLEAN_UP).site = site(call.span(), null);
            }
        } else {
            instruction = transfer(call, operands, after, last);
        }
        instruction.subject = call.procedure();
        path.mayHaveWoken = true;
    }

    private Instruction transfer(Goal.Call call, int[] operands, BitSet after, boolean last) {
        if (!last) {
            allocate();
            terms.save(after, path);
        }
        for (int i = 0; i < operands.length; i++) {
            code.emit(Opcode.PUT_VALUE, operands[i]).target = i;
            operands[i] = i;
        }
        if (last && path.hasFrame) {
            code.emit(Opcode.DEALLOCATE);
        }
        Instruction instruction = code.emit(last ? Opcode.EXECUTE : Opcode.CALL, operands);
        if (last) {
            instruction.site = code.point(Point.Kind.GOAL, call.span(), call.procedure().indicator, false);
            path.reachable = false;
        } else {
            instruction.label = code.point(Point.Kind.CONTINUATION, call.span(), call.procedure().indicator, true);
            block(instruction.label);
            path.operands.clear();
        }
        return instruction;
    }

    private int qualified(Goal.Call call, int index) {
        Term argument = call.terms().get(index);
        if (argument instanceof Var
                || (argument.is(":", 2) && (argument.arg(1).is(":", 2) || argument.arg(1) instanceof Var))) {
            Instruction qualify = code.define(Opcode.QUALIFY, terms.build(argument, path));
            qualify.value = call.module().atom;
            return qualify.target;
        }
        Term module = new Atom(m.symbols.text(call.module().atom));
        return terms.build(argument.is(":", 2) ? argument : new Compound(":", module, argument), path);
    }

    private void disjunction(Goal.Disjunction disjunction, BitSet after, boolean last) {
        Join join = new Join(disjunction, disjunction.span(), after, last);
        List<Goal> branches = disjunction.parts();
        Point alternative = null;
        for (int i = 0; i < branches.size(); i++) {
            Point resumed = alternative;
            boolean more = i < branches.size() - 1;
            path = join.start.copy();
            if (resumed != null) {
                block(resumed);
            }
            Instruction choice = code.emit(resumed == null ? Opcode.TRY : more ? Opcode.RETRY : Opcode.TRUST);
            alternative = more ? point(Point.Kind.ALTERNATIVE, disjunction.span()) : null;
            choice.label = alternative;
            choice.site = resumed;
            join.branch(branches.get(i));
        }
        join.close();
    }

    private void conditional(Goal.Conditional conditional, BitSet after, boolean last) {
        Goal condition = conditional.condition();
        Span span = conditional.span();
        boolean plain = !conditional.soft() && bindsNothing(condition);
        if (plain) {
            for (int variable : Liveness.members(variables.in(condition))) {
                terms.operand(variable, path);
            }
        }
        Join join = new Join(conditional, span, after, last);
        Point otherwise = point(plain ? Point.Kind.BRANCH : Point.Kind.ALTERNATIVE, span);
        if (plain) {
            branchUnless(condition, otherwise);
        } else {
            int level = variables.level(conditional.level());
            Instruction choice = conditional.soft() ? code.emit(Opcode.TRY) : code.define(Opcode.TRY);
            choice.label = otherwise;
            path.operands.put(level, conditional.soft() ? code.define(Opcode.GET_CHOICE).target : choice.target);
            BitSet later = union(after, variables.in(conditional.then()));
            later.set(level);
            goal(condition, later, false);
            if (path.reachable) {
                cut(conditional.soft() ? Opcode.SOFT_CUT : Opcode.CUT, level, span);
            }
        }
        join.branch(conditional.then());
        path = join.start.copy();
        block(otherwise);
        if (!plain) {
            code.emit(Opcode.TRUST).site = otherwise;
        }
        join.branch(conditional.otherwise());
        join.close();
    }

    /** Whether a condition is made of tests alone, and so needs no choice point. */
    private static boolean bindsNothing(Goal goal) {
        if (goal instanceof Goal.Sequence || goal instanceof Goal.Conditional || goal instanceof Goal.Disjunction) {
            for (Goal part : goal.parts()) {
                if (!bindsNothing(part)) {
                    return false;
                }
            }
            return true;
        }
        return goal instanceof Goal.Check || goal instanceof Goal.Fail;
    }

    private void branchUnless(Goal goal, Point otherwise) {
        if (goal instanceof Goal.Check check) {
            check(check, otherwise);
        } else if (goal instanceof Goal.Fail) {
            code.emit(Opcode.CONTINUE).label = otherwise;
        } else if (goal instanceof Goal.Sequence) {
            goal.parts().forEach(part -> branchUnless(part, otherwise));
        } else {
            List<Goal> parts = goal.parts();
            Point holds = point(Point.Kind.BRANCH, null);
            int cases = goal instanceof Goal.Conditional ? 1 : parts.size() - 1;
            for (int i = 0; i < cases; i++) {
                Point next = point(Point.Kind.BRANCH, null);
                branchUnless(parts.get(i), next);
                if (goal instanceof Goal.Conditional conditional) {
                    branchUnless(conditional.then(), otherwise);
                }
                code.emit(Opcode.CONTINUE).label = holds;
                block(next);
            }
            branchUnless(parts.get(parts.size() - 1), otherwise);
            block(holds);
        }
    }

    /**
     * Where the branches of a construct meet again. If any of them makes a call, the variables that are needed later
     * meet in their slots, else in registers.
     */
    private final class Join {
        final Path start;
        private final BitSet after;
        private final boolean last;
        private final boolean inSlots;
        private final BitSet introduced;
        private final Map<Integer, Integer> registers = new HashMap<>();
        private final @Nullable Point point;
        private boolean reached;
        private boolean mayHaveWoken;

        Join(Goal construct, @Nullable Span span, BitSet after, boolean last) {
            this.after = after;
            this.last = last;
            inSlots = !last && variables.calls(construct);
            wake(span);
            if (inSlots) {
                allocate();
                terms.save(after, path);
            }
            introduced = new BitSet();
            for (int variable : Liveness.members(variables.in(construct))) {
                introduced.set(variable, after.get(variable) && !path.knows(variable));
            }
            start = path.copy();
            point = last ? null : point(Point.Kind.BRANCH, span);
        }

        void branch(Goal goal) {
            if (path.reachable) {
                goal(goal, after, last);
            }
            if (!path.reachable) {
                return;
            }
            for (int variable : Liveness.members(introduced)) {
                if (!inSlots) {
                    Instruction move = code.emit(Opcode.PUT_VALUE, terms.operand(variable, path));
                    move.target = registers.computeIfAbsent(variable, unused -> code.registers++);
                } else if (!path.knows(variable)) {
                    terms.operand(variable, path);
                }
            }
            if (inSlots) {
                terms.save(introduced, path);
            }
            code.emit(Opcode.CONTINUE).label = point;
            reached = true;
            mayHaveWoken |= path.mayHaveWoken;
        }

        void close() {
            path = start;
            path.reachable = reached;
            path.mayHaveWoken = mayHaveWoken;
            path.operands.putAll(registers);
            if (inSlots) {
                path.operands.clear();
                path.saved.or(introduced);
            }
            if (reached && point != null) {
                block(point);
            }
        }
    }

    private void allocate() {
        if (!path.hasFrame) {
            code.emit(Opcode.ALLOCATE);
            path.hasFrame = true;
        }
    }

    private void wake(@Nullable Span span) {
        if (path.mayHaveWoken) {
            code.emit(Opcode.WAKE).site = site(span, null);
            path.mayHaveWoken = false;
        }
    }

    private void block(Point point) {
        code.emit(Opcode.BLOCK).label = point;
    }

    private Point point(Point.Kind kind, @Nullable Span span) {
        return code.point(kind, span, null, path.hasFrame);
    }

    private Point site(@Nullable Span span, @Nullable Indicator goal) {
        return code.point(Point.Kind.GOAL, span, goal, path.hasFrame);
    }

    private static BitSet union(BitSet first, BitSet second) {
        BitSet union = Liveness.copy(first);
        union.or(second);
        return union;
    }
}
