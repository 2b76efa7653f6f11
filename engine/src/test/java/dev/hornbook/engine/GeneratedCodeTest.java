package dev.hornbook.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.management.ClassLoadingMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

class GeneratedCodeTest {
    /** HotSpot never optimises a larger method. */
    private static final int HUGE_METHOD = 8000;

    @Test
    void theInterpretersMethodsAreSmallEnoughToOptimise() throws IOException {
        Map<String, Label> ends = new HashMap<>();
        ClassVisitor measuring = new ClassVisitor(Opcodes.ASM9, new ClassWriter(0)) {
            @Override
            public MethodVisitor visitMethod(int access, String name, String type, String signature, String[] thrown) {
                return new MethodVisitor(Opcodes.ASM9, super.visitMethod(access, name, type, signature, thrown)) {
                    @Override
                    public void visitMaxs(int stack, int locals) {
                        visitLabel(ends.computeIfAbsent(name, unused -> new Label()));
                    }
                };
            }
        };
        new ClassReader("dev.hornbook.engine.interpret.Interpreter").accept(measuring, 0);
        assertTrue(ends.get("steps").getOffset() > 500);
        ends.forEach((name, end) -> assertTrue(end.getOffset() < HUGE_METHOD, name));
    }

    @Test
    void largeProceduresAreSplitAndHugeClausesStillRun() {
        String clauses = IntStream.range(0, 55)
                .mapToObj(i -> "big(f%d(A, [B|C]), N, R) :- N > %d, M is N * %d + A, member(R, [M, g(B, C)])."
                        .formatted(i % 9, i, i))
                .collect(Collectors.joining("\n"));
        String huge = IntStream.range(0, 3000)
                .mapToObj(i -> "X%d is X%d + 1".formatted(i + 1, i))
                .collect(Collectors.joining(", ", "huge(X0, X3000) :- ", ".\nhuge(_, none)."));
        for (Setting setting :
                List.of(Setting.INTERPRETED, Setting.COMPILED, Setting.BYTECODE, Setting.BYTECODE_IN_MID_RUN)) {
            try (Engine engine = setting.builder().build()) {
                engine.consult(Path.of("large.pl"), clauses + "\n" + huge);
                assertEquals(
                        "N = 12",
                        engine.once("aggregate_all(count, big(f3(1, [a]), 100, _), N)")
                                .orElseThrow()
                                .toString());
                assertEquals(
                        "L = [3000, none]",
                        engine.once("findall(_R, huge(0, _R), L)").orElseThrow().toString());
                int largest = engine.env.tiering.largestMethod();
                assertTrue(
                        largest < HUGE_METHOD && (setting != Setting.BYTECODE || largest > 2000),
                        setting + ": " + largest);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"COMPILED", "BYTECODE"})
    void reloadingLeavesNoCodeClassesOrAtomsBehind(Setting setting) {
        ClassLoadingMXBean classes = ManagementFactory.getClassLoadingMXBean();
        int loaded = 0;
        try (Engine engine = setting.builder().build()) {
            for (int i = 0; i < 1000; i++) {
                loaded = i == 10 ? classes.getLoadedClassCount() : loaded;
                engine.consult(
                        Path.of("again.pl"),
                        "v(a%d).\nw(X) :- v(X), atom(X).\n:- dynamic d/0.\nd :- w(_).".formatted(i));
                assertEquals("X = a" + i, engine.once("d, w(X)").orElseThrow().toString());
            }
            assertTrue(engine.succeeds("garbage_collect_clauses, d"));
            assertTrue(engine.env.program.codes.units().size() < 100);
            assertTrue(engine.env.program.symbols.atomCount() < 1500);
            assertTrue(engine.env.tiering.nativeBytes() < 100_000);
            System.gc();
            assertTrue(classes.getLoadedClassCount() < loaded + 300, "three classes were made for each reload");
        }
    }
}
