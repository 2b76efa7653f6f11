package dev.hornbook.ide.cli.running;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class UsualRunTest {
    @Test
    void itReadsOptionsAndTheProgramsArguments() {
        RunCommand command = UsualRun.parse(
                "run --mode interpret a.pl -p x=y -p z=y --stack-limit=64m -g one --goal=two -- -g b.pl".split(" "));
        assertEquals(List.of(Path.of("a.pl")), command.paths());
        assertEquals(List.of("a.pl", "-g", "b.pl"), command.words);
        assertEquals(List.of("one", "two"), command.goals);
        assertEquals("64m", command.options.stackLimit);
    }

    @Test
    void mistakesAreLeftToTheFullParser() {
        for (String rest : List.of("--mode fast", "--mode auto --mode compile", "--mode", "-g --", "-p -g", "-x y")) {
            assertNull(UsualRun.parse(("run a.pl " + rest).split(" ")), rest);
        }
    }
}
