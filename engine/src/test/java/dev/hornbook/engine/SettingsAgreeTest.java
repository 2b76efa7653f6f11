package dev.hornbook.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class SettingsAgreeTest {
    /** The second round binds attributed variables, so clauses are suspended wherever they can be. */
    @Property(tries = 120, seed = "7", shrinking = ShrinkingMode.OFF)
    void randomProgramsGiveTheSameAnswersHoweverTheyRun(@ForAll long seed) {
        String program = new RandomProgram(seed).text() + "attr_unify_hook(N, V) :- write(woken), V \\== N.\n";
        String expected = run(program, Setting.INTERPRETED);
        for (Setting setting :
                List.of(Setting.COMPILED, Setting.COMPILED_IN_MID_RUN, Setting.COLLECTOR_STRESS, Setting.BYTECODE)) {
            assertEquals(expected, run(program, setting), () -> setting + " on\n" + program);
        }
    }

    @Property(tries = 150, seed = "11", shrinking = ShrinkingMode.OFF)
    void randomProgramsGiveTheAnswersOfAPlainInterpreter(@ForAll long seed) {
        String program = new RandomProgram(seed).text();
        ReferenceInterpreter reference = new ReferenceInterpreter(program);
        StringWriter output = new StringWriter();
        try (Engine engine = (seed % 2 == 0 ? Setting.INTERPRETED : Setting.COMPILED)
                .builder()
                .output(output)
                .messages(message -> {})
                .build()) {
            engine.consult(Path.of("random.pl"), program);
            for (int predicate = 0; predicate < RandomProgram.PREDICATES; predicate++) {
                for (String argument : RandomProgram.ARGUMENTS) {
                    String expected = reference.answers(predicate, argument);
                    output.getBuffer().setLength(0);
                    engine.succeeds(RandomProgram.query(predicate, argument));
                    assertEquals(expected, output.toString(), "p" + predicate + "(" + argument + ", B) in\n" + program);
                }
            }
        } catch (ReferenceInterpreter.OutOfScope beyondTheReference) {
            // The queries before this one have been compared.
        }
    }

    private static String run(String program, Setting setting) {
        StringWriter output = new StringWriter();
        try (Engine engine = setting.builder()
                .output(output)
                .messages(message -> output.write(message + "\n"))
                .build()) {
            engine.consult(Path.of("random.pl"), program);
            for (String before : List.of("true", "put_attr(A, user, 1), put_attr(B, user, a)")) {
                for (int predicate = 0; predicate < RandomProgram.PREDICATES; predicate++) {
                    for (String argument : RandomProgram.ARGUMENTS) {
                        output.write(" " + engine.succeeds(before + ", " + RandomProgram.query(predicate, argument)));
                    }
                }
            }
        }
        return output.toString();
    }
}
