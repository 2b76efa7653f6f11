package dev.hornbook.ide.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Lists the lambdas of a jar for the {@link ClassArchive}, in the lines that Java itself writes for those that a run has used:
 * {@code LambdaList JAR FILE}. For one that is not in the archive Java generates a class, which takes a few milliseconds.
 */
public final class LambdaList extends ClassVisitor {
    /** The kinds of method handle, from {@link Opcodes#H_INVOKEVIRTUAL} on. */
    private static final List<String> KINDS =
            List.of("invokeVirtual", "invokeStatic", "invokeSpecial", "newInvokeSpecial", "invokeInterface");

    private final String owner;
    private final List<String> lines = new ArrayList<>();

    private LambdaList(String owner) {
        super(Opcodes.ASM9);
        this.owner = owner;
    }

    public static void main(String[] arguments) throws IOException {
        List<String> lines = new ArrayList<>();
        try (ZipFile jar = new ZipFile(arguments[0])) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                if (entry.getName().endsWith(".class")) {
                    try (InputStream in = jar.getInputStream(entry)) {
                        lines.addAll(of(new ClassReader(in)));
                    }
                }
            }
        }
        Files.write(Path.of(arguments[1]), lines);
    }

    static List<String> of(ClassReader type) {
        LambdaList list = new LambdaList(type.getClassName());
        type.accept(list, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        return list.lines;
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String method, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        return new MethodVisitor(Opcodes.ASM9) {
            @Override
            public void visitInvokeDynamicInsn(String name, String type, Handle bootstrap, Object... arguments) {
                if (bootstrap.getName().equals("metafactory") && arguments[1] instanceof Handle body) {
                    lines.add(String.join(
                            " ",
                            "@lambda-proxy",
                            owner,
                            name,
                            type,
                            arguments[0].toString(),
                            "REF_" + KINDS.get(body.getTag() - Opcodes.H_INVOKEVIRTUAL),
                            body.getOwner(),
                            body.getName(),
                            body.getDesc(),
                            arguments[2].toString()));
                }
            }
        };
    }
}
