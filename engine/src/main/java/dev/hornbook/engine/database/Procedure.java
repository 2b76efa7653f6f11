package dev.hornbook.engine.database;

import dev.hornbook.engine.store.Heap;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One predicate of one module. It exists, undefined, from its first mention, so that calls can link to it. */
public final class Procedure {
    /** Takes the calls of a procedure, and decides when its clauses run. */
    public interface Wrapper {
        /** The arguments are in the registers; {@code clauses} is the event descriptor that runs the clauses. */
        long enter(Heap caller, long clauses);
    }

    public final int index;
    public final Module module;
    public final long functor;
    public final Indicator indicator;
    public final int arity;

    /** For a thread-local procedure, those of the running thread. */
    public ClauseList clauses;

    /** The event descriptor of a call, or 0 until the procedure is first linked. */
    public long entry;

    /** Whether {@code prolog_listen/2} has asked to hear of its changes. */
    public boolean listened;

    /** Whether it replaces a standard built-in, which it does only for its own module and those that import it. */
    public boolean replacesCore;

    public boolean discontiguous;
    public boolean multifile;

    /** Whether it is written as grammar rules. */
    public boolean nonTerminal;

    /** Whether a clause of the program asserts it, so that calls must not be tied to a library's of the same name. */
    public boolean asserted;

    /** Whether its clauses are {@code =>} rules. */
    public boolean matching;

    /** For a nondeterministic built-in: a twin that runs in place, and defers the call if it needs a choice point. */
    public @Nullable Procedure inPlace;

    /** For a compiled closure: the procedure in whose clause it is written. */
    public @Nullable Procedure partOf;

    /** The file that defined it. */
    public @Nullable SourceFile file;

    @Nullable
    Wrapper wrapper;

    boolean defined;
    boolean dynamic;
    boolean threadLocal;
    List<String> metaArguments = List.of();
    private int moduleSensitive;
    private @Nullable Supplier<Primitive> linkPrimitive;
    private @Nullable Primitive primitive;
    private boolean contextual;

    Procedure(int index, Module module, long functor, Indicator indicator) {
        this(index, module, functor, indicator, new ClauseList(indicator.arity()));
    }

    private Procedure(int index, Module module, long functor, Indicator indicator, ClauseList clauses) {
        this.index = index;
        this.module = module;
        this.functor = functor;
        this.indicator = indicator;
        this.arity = indicator.arity();
        this.clauses = clauses;
    }

    public @Nullable Wrapper wrapper() {
        return wrapper;
    }

    /** A nameless twin with the same clauses and no wrapper; {@code earlier} is brought up to date if there is one. */
    public Procedure unwrapped(@Nullable Procedure earlier) {
        Procedure twin = earlier != null ? earlier : new Procedure(index, module, functor, indicator, clauses);
        twin.defined = true;
        twin.dynamic = dynamic;
        twin.matching = matching;
        twin.contextual = contextual;
        return twin;
    }

    public boolean isDefined() {
        return defined;
    }

    public boolean isDynamic() {
        return dynamic;
    }

    public boolean isPrimitive() {
        return linkPrimitive != null;
    }

    /** The Java code, linked at first use; null for a procedure made of clauses. */
    public @Nullable Primitive primitive() {
        if (primitive == null && linkPrimitive != null) {
            primitive = linkPrimitive.get();
        }
        return primitive;
    }

    /** Whether it is declared {@code module_transparent}. */
    public boolean isTransparent() {
        return contextual && linkPrimitive == null;
    }

    /** Whether it asks which module called it. */
    public boolean isContextual() {
        return contextual;
    }

    /** As declared by {@code meta_predicate}; empty if it was not. */
    public List<String> metaArguments() {
        return metaArguments;
    }

    /** Bit i is set if argument i must arrive qualified with the caller's module. */
    public int moduleSensitiveArguments() {
        return moduleSensitive;
    }

    void setPrimitive(@Nullable Supplier<Primitive> link, boolean asksForModule) {
        linkPrimitive = link;
        primitive = null;
        contextual = asksForModule;
    }

    void setMetaArguments(List<String> specifiers) {
        metaArguments = List.copyOf(specifiers);
        moduleSensitive = 0;
        for (int i = 0; i < Math.min(specifiers.size(), Integer.SIZE - 1); i++) {
            if ("0123456789:^/".indexOf(specifiers.get(i).charAt(0)) >= 0) {
                moduleSensitive |= 1 << i;
            }
        }
    }

    @Override
    public String toString() {
        if (partOf != null) {
            return partOf.toString();
        }
        return module.isUser() || module.isBuiltIn() ? indicator.toString() : module.name + ":" + indicator;
    }

    public boolean isThreadLocal() {
        return threadLocal;
    }

    /** {@code Name/Arity} for an error, with the module unless it is {@code user} or comes with the engine. */
    public Term culprit() {
        if (partOf != null) {
            return partOf.culprit();
        }
        Term plain = indicator.toTerm();
        return module.isUser() || module.library ? plain : new Compound(":", new Atom(module.name), plain);
    }

    /** The specifiers in a head of {@code meta_predicate}. */
    public static List<String> specifiers(Term head) {
        List<String> specifiers = new ArrayList<>();
        for (int i = 0; i < head.arity(); i++) {
            Term argument = head.arg(i);
            String text = argument.toString();
            if (argument instanceof Var) {
                throw PrologError.instantiation();
            } else if (argument.arity() > 0
                    || text.isEmpty()
                    || !" 0 1 2 3 4 5 6 7 8 9 : ^ // + - ? * ++ -- @ ".contains(" " + text + " ")) {
                throw PrologError.domain("meta_argument_specifier", argument);
            }
            specifiers.add(text);
        }
        return specifiers;
    }
}
