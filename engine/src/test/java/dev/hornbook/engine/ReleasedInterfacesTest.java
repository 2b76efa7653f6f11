package dev.hornbook.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** Nothing that a release has offered may disappear. Run as a program, it prints the list for a new release. */
class ReleasedInterfacesTest {
    private static final Path RELEASED = Path.of("src/test/resources/released/interfaces.txt");
    private static final String DOCUMENTED =
            """
            Engine Engine$Builder Query Answer Mode PrologException foreign.Predicate
            term.Term term.Atom term.Compound term.Int term.Real term.Rational term.Str term.Var term.Opaque term.Terms
            term.Dialect term.Message term.Message$Severity term.PrologError term.Question term.Question$Host
            term.Source term.Span term.Indicator""";

    public static void main(String[] arguments) throws ClassNotFoundException {
        present().forEach(System.out::println);
    }

    @Test
    void everyReleasedPredicateFlagAndSignatureIsStillThere() throws IOException, ClassNotFoundException {
        Set<String> gone = new TreeSet<>(Files.readAllLines(RELEASED));
        gone.removeAll(present());
        assertEquals(Set.of(), gone);
    }

    private static Set<String> present() throws ClassNotFoundException {
        Set<String> all = new TreeSet<>();
        Catalog.load().all().forEach(each -> {
            all.add("predicate " + each.indicator());
            if (each.autoloaded()) {
                all.add("autoloaded " + each.indicator());
            }
            if (!each.library().equals("system")) {
                all.add("library " + each.library());
            }
        });
        Catalog.evaluables().forEach(each -> all.add("function " + each));
        try (Engine engine = Engine.builder().build()) {
            for (Object flag : engine.once("findall(F, current_prolog_flag(F, _), L)")
                    .orElseThrow()
                    .get("L", List.class)) {
                all.add("flag " + flag);
            }
        }
        for (String name : DOCUMENTED.split("\\s+")) {
            Class<?> type = Class.forName("dev.hornbook.engine." + name);
            if (Modifier.isPublic(type.getModifiers())) {
                Arrays.stream(type.getFields()).forEach(field -> all.add("java " + name + "." + field.getName()));
                Arrays.stream(type.getConstructors()).forEach(each -> all.add("java new " + name + parameters(each)));
                for (Method method : type.getMethods()) {
                    if (method.getDeclaringClass().getName().startsWith("dev.hornbook") && !method.isBridge()) {
                        all.add("java " + (Modifier.isStatic(method.getModifiers()) ? "static " : "") + name + "."
                                + method.getName() + parameters(method) + " "
                                + method.getReturnType().getSimpleName());
                    }
                }
            }
        }
        return all;
    }

    private static String parameters(Executable member) {
        return "("
                + String.join(
                        ", ",
                        Arrays.stream(member.getParameterTypes())
                                .map(Class::getSimpleName)
                                .toList()) + ")";
    }
}
