package dev.hornbook.engine.foreign;

import dev.hornbook.engine.term.Declaration;
import dev.hornbook.engine.term.Indicator;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A method of a jar that is marked {@link Predicate}. Finding it loads no class, so no code of the jar runs. */
public record Export(String name, String owner, String method, String descriptor) {
    private static final String MARK = Type.getDescriptor(Predicate.class);
    private static final int HEADER_BYTES = 8;

    public static List<Export> in(Path jar) throws IOException {
        List<Export> exports = new ArrayList<>();
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().endsWith(".class") && !entry.getName().startsWith("META-INF/")) {
                    try (InputStream in = zip.getInputStream(entry)) {
                        scan(in.readAllBytes(), exports);
                    } catch (IllegalArgumentException | IndexOutOfBoundsException unreadable) {
                        throw new IOException(entry.getName() + " is not a class file", unreadable);
                    }
                }
            }
        }
        return exports;
    }

    public boolean hasResult() {
        int sort = Type.getReturnType(descriptor).getSort();
        return sort != Type.VOID && sort != Type.BOOLEAN;
    }

    public boolean hasSeveralAnswers() {
        String result = Type.getReturnType(descriptor).getClassName();
        return result.equals("java.util.Iterator")
                || (result.startsWith("java.util.stream.") && result.endsWith("Stream"));
    }

    public Indicator indicator() {
        return new Indicator(name, Type.getArgumentCount(descriptor) + (hasResult() ? 1 : 0));
    }

    public Declaration declaration(String library) {
        StringJoiner signature = new StringJoiner(", ", name + "(", ")").setEmptyValue(name);
        for (Type parameter : Type.getArgumentTypes(descriptor)) {
            String type = parameter.getClassName().replaceAll(".*[.$]|\\[]", "");
            signature.add("+" + Character.toUpperCase(type.charAt(0)) + type.substring(1));
        }
        if (hasResult()) {
            signature.add("-Result");
        }
        String determinism = hasSeveralAnswers() ? "nondet" : "semidet";
        return new Declaration(indicator(), library, signature.toString(), determinism, List.of(), false, true);
    }

    private static void scan(byte[] bytes, List<Export> exports) {
        if (bytes.length > HEADER_BYTES) {
            // Annotations read the same in every version, also in those that ASM has not heard of.
            bytes[HEADER_BYTES - 1] = (byte) Opcodes.V17;
        }
        ClassReader reader = new ClassReader(bytes);
        String owner = reader.getClassName().replace('/', '.');
        ClassVisitor visitor = new ClassVisitor(Opcodes.ASM9) {
            @Override
            public MethodVisitor visitMethod(
                    int access, String method, String descriptor, String generic, String[] thrown) {
                return new MethodVisitor(Opcodes.ASM9) {
                    @Override
                    public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
                        return !annotation.equals(MARK)
                                ? null
                                : new AnnotationVisitor(Opcodes.ASM9) {
                                    @Override
                                    public void visit(String attribute, Object value) {
                                        exports.add(new Export((String) value, owner, method, descriptor));
                                    }
                                };
                    }
                };
            }
        };
        reader.accept(visitor, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
    }
}
