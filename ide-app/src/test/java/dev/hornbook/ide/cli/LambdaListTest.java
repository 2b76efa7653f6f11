package dev.hornbook.ide.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.ClassReader;

class LambdaListTest {
    static IntSupplier length(String text) {
        return text::length;
    }

    @Test
    void aLineIsAsJavaWritesIt() throws IOException {
        assertEquals(
                List.of("@lambda-proxy dev/hornbook/ide/cli/LambdaListTest getAsInt"
                        + " (Ljava/lang/String;)Ljava/util/function/IntSupplier; ()I"
                        + " REF_invokeVirtual java/lang/String length ()I ()I"),
                LambdaList.of(new ClassReader(LambdaListTest.class.getName())));
    }
}
