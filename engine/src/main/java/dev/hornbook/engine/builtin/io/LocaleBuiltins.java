package dev.hornbook.engine.builtin.io;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.builtin.Option;
import dev.hornbook.engine.builtin.Texts;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.stream.PrologStream;
import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.Opaque;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Locales, which say how {@code format/2} writes numbers after a colon. */
final class LocaleBuiltins {
    /** A locale is known by its alias if it has one, and else by a handle. */
    private static final class Named {
        final NumberStyle style;
        Term name = new Opaque("locale", this);

        Named(NumberStyle style) {
            this.style = style;
        }
    }

    private static final class Locales {
        final Map<Term, Named> byAlias = new LinkedHashMap<>();
        final Map<PrologStream, Named> byStream = new WeakHashMap<>();
        Named current = new Named(NumberStyle.PLAIN);

        Locales() {
            current.name = new Atom("default");
            byAlias.put(current.name, current);
        }
    }

    private LocaleBuiltins() {}

    @Builtin(value = "locale_create(-Locale, +Default, +Options)", is = "det")
    static boolean create(Call call) {
        Term base = call.term(1);
        NumberStyle style = base.isAtom("current_locale")
                ? locales(call).current.style
                : base instanceof Opaque || locales(call).byAlias.containsKey(base)
                        ? find(call, base).style
                        : NumberStyle.named(Texts.any(call, 1));
        if (style == null) {
            throw PrologError.existence("locale", base);
        }
        Term alias = null;
        for (Option option : Option.list(call, 2, "locale_option")) {
            switch (option.name()) {
                case "alias" -> alias = new Atom(option.atom());
                case "decimal_point" ->
                    style = new NumberStyle(
                            Texts.anyOf(call, option.value()), style.separator(), style.groups(), style.repeats());
                case "thousands_sep" ->
                    style = new NumberStyle(
                            style.point(), Texts.anyOf(call, option.value()), style.groups(), style.repeats());
                case "grouping" -> style = grouped(style, call.m.transfer.toTerm(option.value()));
                default -> option.unknown();
            }
        }
        Named made = new Named(style);
        if (alias != null) {
            if (locales(call).byAlias.putIfAbsent(alias, made) != null) {
                throw PrologError.permission("create", "locale", alias);
            }
            made.name = alias;
        }
        return call.unify(0, made.name);
    }

    @Builtin("locale_destroy(+Locale)")
    static void destroy(Call call) {
        Named locale = find(call, call.term(0));
        locales(call).byAlias.remove(locale.name);
        locale.name = new Opaque("locale", locale);
    }

    @Builtin("locale_property(?Locale, ?Property)")
    static Solutions property(Call call) {
        boolean any = call.isVar(0);
        String wanted = Terms.name(call.term(1));
        List<Term> facts = new ArrayList<>();
        for (Named locale : any ? locales(call).byAlias.values() : List.of(find(call, call.term(0)))) {
            NumberStyle style = locale.style;
            Stream.of(
                            locale.name instanceof Atom ? new Compound("alias", locale.name) : null,
                            new Compound("decimal_point", new Atom(style.point())),
                            style.separator().isEmpty()
                                    ? null
                                    : new Compound("thousands_sep", new Atom(style.separator())),
                            style.groups().isEmpty() ? null : new Compound("grouping", style.grouping()))
                    .filter(property -> property != null && (wanted == null || wanted.equals(property.name())))
                    .forEach(property -> facts.add(new Compound("-", locale.name, property)));
        }
        return Solutions.of(facts, fact -> (!any || call.unify(0, fact.arg(0))) && call.unify(1, fact.arg(1)));
    }

    @Builtin("set_locale(+Locale)")
    static void set(Call call) {
        locales(call).current = find(call, call.term(0));
    }

    @Builtin(value = "current_locale(-Locale)", is = "det")
    static boolean current(Call call) {
        return call.unify(0, locales(call).current.name);
    }

    static void attach(PrologStream stream, Option option) {
        Call call = option.call();
        locales(call).byStream.put(stream, find(call, call.m.transfer.toTerm(option.value())));
    }

    static Term nameOf(Call call, PrologStream stream) {
        return locales(call).byStream.getOrDefault(stream, locales(call).current).name;
    }

    /** The style of a stream that has a locale of its own, and else the current one. */
    static NumberStyle style(Call call, @Nullable PrologStream stream) {
        Locales locales = call.env.find(Locales.class);
        return locales == null ? NumberStyle.PLAIN : locales.byStream.getOrDefault(stream, locales.current).style;
    }

    private static NumberStyle grouped(NumberStyle style, Term list) {
        List<Term> items = Terms.elements(list);
        if (items == null) {
            throw PrologError.type("list", list);
        }
        List<Integer> sizes = new ArrayList<>();
        boolean repeats = false;
        for (Term item : items) {
            repeats = item.is("repeat", 1) && sizes.size() == items.size() - 1;
            if (!((repeats ? item.arg(0) : item) instanceof Int size && size.fitsLong() && size.longValue() > 0)) {
                throw PrologError.type("positive_integer", item);
            }
            sizes.add((int) Math.min(size.longValue(), Integer.MAX_VALUE));
        }
        return new NumberStyle(style.point(), style.separator(), sizes, repeats);
    }

    private static Named find(Call call, Term name) {
        Named found = name instanceof Opaque handle && handle.value() instanceof Named own
                ? own
                : name.isAtom("current") || name.isAtom("current_locale")
                        ? locales(call).current
                        : locales(call).byAlias.get(name);
        if (found == null) {
            throw name instanceof Var ? PrologError.instantiation() : PrologError.existence("locale", name);
        }
        return found;
    }

    private static Locales locales(Call call) {
        return call.env.state(Locales.class, Locales::new);
    }
}
