package dev.hornbook.engine.load.libraries;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Writes a class that has the texts of the libraries and their outline as constants. Java takes those straight from its archive of
 * classes, whereas for a resource it must open a jar, which takes as long as loading a small program. The build runs this with the folder
 * of the classes, after {@link OutlineWriter}. The key {@code NAME.pl} gives the whole text of a library.
 */
public final class TextClassWriter {
    /** A constant has at most 65,535 bytes, and a character up to three. */
    private static final int PIECE = 21_000;

    private static final String OBJECT = "java/lang/Object";
    private static final String STRING = "java/lang/String";

    private TextClassWriter() {}

    public static void main(String[] arguments) throws IOException {
        Libraries libraries = new Libraries(null);
        Map<String, String> texts = new TreeMap<>();
        texts.put(Libraries.INDEX, Objects.requireNonNull(LibraryFiles.read(Libraries.INDEX)));
        StringBuilder outline = new StringBuilder();
        for (String line : Objects.requireNonNull(LibraryFiles.read(LibraryOutline.RESOURCE))
                .split("\n", -1)) {
            if (LibraryOutline.isAboutOneLibrary(line)) {
                int value = line.indexOf('\t') + 1;
                texts.put(line.substring(0, value), line.substring(value));
            } else if (!line.isEmpty()) {
                outline.append(line).append('\n');
            }
        }
        texts.put(LibraryOutline.RESOURCE, outline.toString());
        for (String name : libraries.names()) {
            texts.put(
                    name + ".pl", Objects.requireNonNull(libraries.source(name)).text());
        }
        String name = LibraryFiles.TEXT_CLASS.replace('.', '/');
        Files.write(Path.of(arguments[0], name + ".class"), function(name, texts));
    }

    /** A {@code Function} from the keys to their texts, and from any other string to null. */
    private static byte[] function(String name, Map<String, String> texts) {
        ClassWriter type = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        type.visit(
                Opcodes.V17,
                Opcodes.ACC_PUBLIC | Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC,
                name,
                null,
                OBJECT,
                new String[] {"java/util/function/Function"});

        MethodVisitor make = type.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        make.visitVarInsn(Opcodes.ALOAD, 0);
        make.visitMethodInsn(Opcodes.INVOKESPECIAL, OBJECT, "<init>", "()V", false);
        make.visitInsn(Opcodes.RETURN);
        make.visitMaxs(0, 0);

        MethodVisitor apply =
                type.visitMethod(Opcodes.ACC_PUBLIC, "apply", "(Ljava/lang/Object;)Ljava/lang/Object;", null, null);
        choose(apply, texts);
        apply.visitInsn(Opcodes.ACONST_NULL);
        apply.visitInsn(Opcodes.ARETURN);
        apply.visitMaxs(0, 0);
        return type.toByteArray();
    }

    /** A switch on the hash of the argument, as javac makes for strings. It goes on behind that if no key fits. */
    private static void choose(MethodVisitor code, Map<String, String> texts) {
        Map<Integer, Label> cases = new TreeMap<>();
        texts.keySet().forEach(key -> cases.put(key.hashCode(), new Label()));
        Label unknown = new Label();
        code.visitVarInsn(Opcodes.ALOAD, 1);
        code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, OBJECT, "hashCode", "()I", false);
        code.visitLookupSwitchInsn(
                unknown,
                cases.keySet().stream().mapToInt(Integer::intValue).toArray(),
                cases.values().toArray(new Label[0]));
        cases.forEach((hash, start) -> {
            code.visitLabel(start);
            texts.keySet().stream()
                    .filter(key -> key.hashCode() == hash)
                    .forEach(key -> answer(code, key, Objects.requireNonNull(texts.get(key))));
            code.visitJumpInsn(Opcodes.GOTO, unknown);
        });
        code.visitLabel(unknown);
    }

    /** Returns the text if the argument is the key. */
    private static void answer(MethodVisitor code, String key, String text) {
        Label other = new Label();
        code.visitLdcInsn(key);
        code.visitVarInsn(Opcodes.ALOAD, 1);
        code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, STRING, "equals", "(Ljava/lang/Object;)Z", false);
        code.visitJumpInsn(Opcodes.IFEQ, other);
        for (int at = 0; at < text.length(); at += PIECE) {
            code.visitLdcInsn(text.substring(at, Math.min(at + PIECE, text.length())));
            if (at > 0) {
                code.visitMethodInsn(
                        Opcodes.INVOKEVIRTUAL, STRING, "concat", "(Ljava/lang/String;)Ljava/lang/String;", false);
            }
        }
        code.visitInsn(Opcodes.ARETURN);
        code.visitLabel(other);
    }
}
