package dev.hornbook.engine.chr;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Real;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;

/** The types that a file defines with {@code chr_type/1}, and the check of its rules against them. */
final class ChrTypes {
    private static final Map<String, Predicate<Term>> BUILT_IN = Map.of(
            "any", term -> true,
            "int", term -> term instanceof Int,
            "dense_int", ChrTypes::isNatural,
            "natural", ChrTypes::isNatural,
            "float", term -> term instanceof Real,
            "number", Term::isNumber,
            "chr_identifier", term -> true);

    /** Aliases that go deeper than this refer to themselves. */
    private static final int MOST_ALIASES = 100;

    private final Map<Indicator, Term> definitions = new LinkedHashMap<>();

    /** Takes {@code Type ---> Constructors}, {@code Type == Other}, or a bare type, which then holds any term. */
    void define(Term definition) {
        Term whole = definition.is("--->", 2) || definition.is("==", 2)
                ? definition
                : new Compound("==", definition, new Atom("any"));
        Indicator name = Indicator.of(whole.arg(0));
        if (name == null) {
            throw PrologError.type("chr_type", definition);
        } else if (definitions.putIfAbsent(name, whole) != null) {
            throw PrologError.permission("redefine", "chr_type", name.toTerm());
        }
    }

    Term definitions() {
        return Terms.list(List.copyOf(definitions.values()));
    }

    /** Raises an error unless the type and all its parameters are known. */
    void requireKnown(Term type) {
        for (Term part : Terms.subterms(type)) {
            if (!(part instanceof Var) && !isBuiltIn(part) && !definitions.containsKey(Indicator.of(part))) {
                throw PrologError.existence("chr_type", part);
            }
        }
        resolved(type);
    }

    /** Checks a pattern in a rule. {@code seen} has the types that the rule has given to its variables so far. */
    void check(Term pattern, Term declared, Map<Var, Term> seen) {
        Deque<Term> pending = new ArrayDeque<>(List.of(pattern, declared));
        while (!pending.isEmpty()) {
            Term term = pending.pop();
            Term type = resolved(pending.pop());
            if (type instanceof Var || type.isAtom("any")) {
                continue;
            }
            if (term instanceof Var variable) {
                Term other = seen.putIfAbsent(variable, type);
                if (other != null
                        && !(isBuiltIn(other) && isBuiltIn(type))
                        && !Objects.equals(Indicator.of(other), Indicator.of(type))) {
                    throw PrologError.of(
                            new Compound("type_error", type, other),
                            "the variable " + variable.name() + " would have both types");
                }
            } else if (isBuiltIn(type)) {
                if (!Objects.requireNonNull(BUILT_IN.get(Terms.name(type))).test(term)) {
                    throw PrologError.of(new Compound("type_error", type, term));
                }
            } else {
                Term constructor = constructor(term, type);
                for (int i = 0; i < term.arity(); i++) {
                    pending.push(constructor.arg(i));
                    pending.push(term.arg(i));
                }
            }
        }
    }

    /** The type that an alias stands for. */
    Term resolved(Term type) {
        Term meaning = type;
        for (int i = 0; i < MOST_ALIASES; i++) {
            Term definition = definitions.get(Indicator.of(meaning));
            if (definition == null || !definition.is("==", 2)) {
                return meaning;
            }
            meaning = instance(definition.arg(1), definition.arg(0), meaning);
        }
        throw PrologError.domain("acyclic_chr_type", type);
    }

    private Term constructor(Term term, Term type) {
        Term definition = definitions.get(Indicator.of(type));
        if (definition == null) {
            throw PrologError.existence("chr_type", type);
        }
        for (Term constructor : Terms.operands(definition.arg(1), ";")) {
            if (term instanceof Compound compound
                    ? constructor.is(compound.name(), term.arity())
                    : constructor.equals(term)) {
                return instance(constructor, definition.arg(0), type);
            }
        }
        throw PrologError.of(new Compound("type_error", type, term));
    }

    /** A part of a definition, with the parameters of {@code defined} replaced by those of {@code used}. */
    private static Term instance(Term part, Term defined, Term used) {
        if (part instanceof Compound compound) {
            return new Compound(
                    compound.name(),
                    compound.args().stream()
                            .map(each -> instance(each, defined, used))
                            .toList());
        }
        int parameter = part instanceof Var && defined instanceof Compound type
                ? type.args().indexOf(part)
                : -1;
        return parameter < 0 ? part : used.arg(parameter);
    }

    private static boolean isBuiltIn(Term type) {
        return type instanceof Atom atom && BUILT_IN.containsKey(atom.name());
    }

    private static boolean isNatural(Term term) {
        return term instanceof Int integer && integer.bigValue().signum() >= 0;
    }
}
