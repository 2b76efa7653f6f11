package dev.hornbook.engine.machine;

import dev.hornbook.engine.arith.NumberRules;
import dev.hornbook.engine.arith.Numbers;
import dev.hornbook.engine.arith.Rounding;
import dev.hornbook.engine.compile.Function;
import dev.hornbook.engine.compile.SmallIntegers;
import dev.hornbook.engine.compile.Test;
import dev.hornbook.engine.store.Names;
import dev.hornbook.engine.store.Word;
import dev.hornbook.engine.store.WordMap;
import dev.hornbook.engine.store.Words;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Dialect;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import java.util.ArrayDeque;
import java.util.Deque;

/** Evaluates terms to number words. Small integers and finite floats stay words; the rest goes to the evaluables. */
public final class Evaluator {
    /** Integers up to this size are floats too. */
    private static final long EXACT_FLOAT = 1L << 53;

    private static final int SHALLOW = 8;

    public final NumberRules rules;
    private final Machine m;
    private final WordMap<Function> functions;

    /** The big numbers made since the last interrupt. A compiled clause may hold one where no sweep can see it. */
    final Words results = new Words();

    private final Words work = new Words();
    private final Words values = new Words();
    private final Deque<Rounding> outerRoundings = new ArrayDeque<>();
    private final long roundToward;

    Evaluator(Machine machine) {
        this.m = machine;
        this.rules = machine.program.rules;
        this.functions = machine.program.functions;
        this.roundToward = Word.functor(machine.symbols.pin(machine.symbols.atom("roundtoward")), 2);
    }

    public boolean isNumber(long word) {
        int tag = Word.tag(word);
        return tag == Word.INT
                || tag == Word.FLOAT
                || (tag == Word.BLOB && m.value(word).isNumber());
    }

    public boolean isBigInteger(long word) {
        return Word.tag(word) == Word.BLOB && m.value(word) instanceof Int;
    }

    public long evaluate(long expression) {
        long word = m.deref(expression);
        return Word.isInt(word) || Word.tag(word) == Word.FLOAT ? word : evaluate(word, SHALLOW);
    }

    /** The top of an expression is walked by recursion, which is quicker than a work list. */
    private long evaluate(long expression, int depth) {
        long word = m.deref(expression);
        if (Word.tag(word) != Word.STRUCT) {
            return isNumber(word) ? word : evaluateTerm(word);
        }
        int at = Word.address(word);
        long functor = m.heap[at];
        if (functor == roundToward && depth > 0 && Word.isAtom(m.argument(word, 1))) {
            return evaluateRounded(word, depth);
        }
        int arity = Word.arity(functor);
        Function function =
                depth == 0 || arity == 0 || arity > 2 || functor == roundToward ? null : functions.get(functor);
        if (function == null) {
            return evaluateTerm(word);
        }
        long second = arity == 2 ? evaluate(m.heap[at + 2], depth - 1) : 0;
        return applyToNumbers(function, evaluate(m.heap[at + 1], depth - 1), second);
    }

    private long evaluateRounded(long expression, int depth) {
        Rounding outer = rules.rounding();
        rules.setRounding(Rounding.of(new Atom(m.symbols.text(m.argument(expression, 1)))));
        try {
            return evaluate(m.argument(expression, 0), depth - 1);
        } finally {
            rules.setRounding(outer);
        }
    }

    /** {@code roundtoward/2} changes the rounding for its first argument only, even if that raises an error. */
    private long evaluateTerm(long expression) {
        try {
            return evaluateParts(expression);
        } finally {
            while (!outerRoundings.isEmpty()) {
                rules.setRounding(outerRoundings.pop());
            }
        }
    }

    /** Applies a function of one or two arguments; for one, {@code second} is the integer 0. */
    public long apply(Function function, long first, long second) {
        // SWI-Prolog evaluates from the right, which decides between two errors.
        long b = evaluate(second);
        return applyToNumbers(function, evaluate(first), b);
    }

    public boolean compare(Test test, long first, long second) {
        long a = evaluate(first);
        long b = evaluate(second);
        if (Word.isInt(a | b)) {
            return test.holds(Long.compare(a, b));
        }
        double x = asFloat(a);
        double y = asFloat(b);
        int order = x < y ? -1 : x > y ? 1 : x == y ? 0 : Numbers.compare(m.value(a), m.value(b));
        return order == Numbers.UNORDERED ? test == Test.NOT_EQUAL : test.holds(order);
    }

    private long applyToNumbers(Function function, long a, long b) {
        if (Word.isInt(a | b)) {
            long result = SmallIntegers.apply(function.shortcut(), a, b);
            if (result != Word.NONE) {
                return result;
            }
        } else if (function.shortcut() == Function.Shortcut.MIN || function.shortcut() == Function.Shortcut.MAX) {
            double difference = asFloat(a) - asFloat(b);
            if (difference < 0 || difference > 0) {
                return (difference < 0) == (function.shortcut() == Function.Shortcut.MIN) ? a : b;
            }
        } else if (rules.takesPlainFloats()) {
            double result =
                    switch (function.shortcut()) {
                        case ADD -> asFloat(a) + asFloat(b);
                        case SUBTRACT -> asFloat(a) - asFloat(b);
                        case MULTIPLY -> asFloat(a) * asFloat(b);
                        case DIVIDE -> asFloat(a) / asFloat(b);
                        case NEGATE -> -asFloat(a);
                        case ABS -> Math.abs(asFloat(a));
                        case NONE -> function.evaluable().onFloat(asFloat(a));
                        default -> Double.NaN;
                    };
            if (Double.isFinite(result)) {
                return m.newFloat(result);
            }
        }
        boolean unary = function.indicator().arity() == 1;
        return applyToTerms(function, unary ? new Term[] {m.value(a)} : new Term[] {m.value(a), m.value(b)});
    }

    /** NaN for a number that no float equals. */
    private double asFloat(long number) {
        if (Word.tag(number) == Word.FLOAT) {
            return Word.floatValue(m.heap, number);
        }
        long value = Word.intValue(number);
        return Word.isInt(number) && Math.abs(value) <= EXACT_FLOAT ? (double) value : Double.NaN;
    }

    private long applyToTerms(Function function, Term[] arguments) {
        try {
            long result = m.newValue(function.evaluable().apply(rules, arguments));
            if (Word.tag(result) == Word.BLOB) {
                results.add(result);
            }
            return result;
        } catch (PrologError error) {
            throw Unwinder.inFunction(error, function.indicator());
        }
    }

    /** The work list holds terms to evaluate, and functors to apply to the values of their arguments. */
    private long evaluateParts(long expression) {
        work.truncate(0);
        values.truncate(0);
        work.add(expression);
        while (!work.isEmpty()) {
            long word = m.deref(work.pop());
            if (word == roundToward && !outerRoundings.isEmpty()) {
                rules.setRounding(outerRoundings.pop());
            } else if (Word.tag(word) == Word.FUNCTOR) {
                values.add(applyToValues(function(word)));
            } else if (isNumber(word)) {
                values.add(word);
            } else if (Word.isVar(word)) {
                throw PrologError.instantiation();
            } else if (Word.isList(word) || !Word.isCallable(word)) {
                values.add(characterCode(word));
            } else if (work.size() > m.h) {
                throw PrologError.type("expression", m.transfer.toTerm(expression));
            } else {
                long functor = m.functorOf(word);
                if (rules.dialect() == Dialect.ISO) {
                    // The standard wants an unknown function reported before the faults of its arguments.
                    function(functor);
                }
                work.add(functor);
                if (functor == roundToward) {
                    outerRoundings.push(rules.rounding());
                    rules.setRounding(Rounding.of(m.transfer.toTerm(m.argument(word, 1))));
                    work.add(m.argument(word, 0));
                    continue;
                }
                for (int i = 0; i < Word.arity(functor); i++) {
                    work.add(m.argument(word, i));
                }
            }
        }
        return values.pop();
    }

    private long applyToValues(Function function) {
        int arity = function.indicator().arity();
        if (arity == 1 || arity == 2) {
            return applyToNumbers(function, values.pop(), arity == 1 ? 0 : values.pop());
        }
        Term[] arguments = new Term[arity];
        for (int i = 0; i < arity; i++) {
            arguments[i] = m.value(values.pop());
        }
        return applyToTerms(function, arguments);
    }

    /** Outside ISO Prolog, {@code "a"} and {@code [a]} evaluate to a character's code. */
    private long characterCode(long word) {
        if (Word.isList(word) && rules.dialect() == Dialect.ISO) {
            throw PrologError.type("evaluable", m.transfer.indicator(Names.CONS).toTerm());
        } else if (Word.isList(word) && m.argument(word, 1) != Names.NIL) {
            throw PrologError.type("[]", m.transfer.toTerm(m.argument(word, 1)));
        }
        long element = Word.isList(word) ? m.argument(word, 0) : word;
        if (Word.isInt(element)) {
            return element;
        } else if (Word.isVar(element)) {
            throw PrologError.instantiation();
        }
        Term term = m.transfer.toTerm(element);
        String text = term instanceof Str string ? string.text() : Word.isAtom(element) ? term.toString() : "";
        if (text.codePointCount(0, text.length()) != 1) {
            throw PrologError.type(term instanceof Str || Word.isList(word) ? "character" : "evaluable", term);
        }
        return Word.ofInt(text.codePointAt(0));
    }

    private Function function(long functor) {
        Function function = functions.get(functor);
        if (function == null) {
            function = Function.find(m.transfer.indicator(functor));
            if (function == null) {
                throw PrologError.type(
                        "evaluable", m.transfer.indicator(functor).toTerm());
            }
            m.symbols.pin(Word.name(functor));
            functions.put(functor, function);
        }
        return function;
    }
}
