package dev.hornbook.processor;

import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;

/**
 * Writes the class {@code BuiltinTable} from the methods marked {@code @Builtin}. Each built-in gets a tiny class of its
 * own, which is loaded only if a program uses it and which HotSpot can inline into compiled clauses.
 */
@SupportedAnnotationTypes(BuiltinProcessor.PACKAGE + ".Builtin")
public final class BuiltinProcessor extends AbstractProcessor {
    static final String PACKAGE = "dev.hornbook.engine.builtin";

    @SuppressWarnings("InlineFormatString")
    private static final String TABLE =
            """
            package %s;

            import dev.hornbook.engine.database.Primitive;

            final class BuiltinTable {
                private BuiltinTable() {}

                static void list(Builtins.Row row) {
            %s    }

                static Primitive link(int id, Call call) {
                    switch (id) {
            %s            default: throw new IllegalArgumentException();
                    }
                }
            %s}
            """;

    private final StringBuilder rows = new StringBuilder();
    private final StringBuilder cases = new StringBuilder();
    private final StringBuilder classes = new StringBuilder();
    private final Set<String> declared = new HashSet<>();

    @Override
    public SourceVersion getSupportedSourceVersion() {
        return SourceVersion.latestSupported();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        for (TypeElement annotation : annotations) {
            for (Element method : round.getElementsAnnotatedWith(annotation)) {
                add((ExecutableElement) method, attributes(method, annotation));
            }
            try (Writer out = processingEnv
                    .getFiler()
                    .createSourceFile(PACKAGE + ".BuiltinTable")
                    .openWriter()) {
                out.write(TABLE.formatted(PACKAGE, rows, cases, classes));
            } catch (IOException failure) {
                processingEnv.getMessager().printMessage(Diagnostic.Kind.ERROR, failure.toString());
            }
        }
        return false;
    }

    private void add(ExecutableElement method, Map<String, String> attributes) {
        String text = Objects.requireNonNull(attributes.get("value"));
        Signature signature = Signature.parse(text);
        int id = declared.size();
        if (!declared.add(signature.name() + "/" + signature.parameters().size())) {
            processingEnv.getMessager().printMessage(Diagnostic.Kind.ERROR, text + " is declared twice", method);
        }
        String call = method.getEnclosingElement() + "." + method.getSimpleName() + "(call)";
        String type = method.getReturnType().toString();
        String body =
                switch (type) {
                    case "boolean" -> "Deterministic { public boolean run() { return " + call + "; } }";
                    case "void" -> "Deterministic { public boolean run() { " + call + "; return true; } }";
                    case "long" -> "Control { public long enter() { return " + call + "; } }";
                    default -> "Nondeterministic { public " + type + " start() { return " + call + "; } }";
                };
        String determinism = type.equals("void") ? "det" : type.equals("boolean") ? "semidet" : "nondet";
        rows.append("        row.add(%d, %s, %d, %b, %s, %s, %s);\n"
                .formatted(
                        id,
                        literal(signature.name()),
                        signature.parameters().size(),
                        signature.isContextual(),
                        literal(text),
                        literal(attributes.getOrDefault("is", determinism)),
                        literal(attributes.getOrDefault("meta", ""))));
        cases.append("            case %d: return new B%d(call);\n".formatted(id, id));
        classes.append("    record B%d(Call call) implements Primitive.%s\n".formatted(id, body));
    }

    private static Map<String, String> attributes(Element method, TypeElement annotation) {
        Map<String, String> attributes = new HashMap<>();
        for (AnnotationMirror mirror : method.getAnnotationMirrors()) {
            if (mirror.getAnnotationType().asElement().equals(annotation)) {
                mirror.getElementValues()
                        .forEach((key, value) ->
                                attributes.put(key.getSimpleName().toString(), (String) value.getValue()));
            }
        }
        return attributes;
    }

    private String literal(String text) {
        return processingEnv.getElementUtils().getConstantExpression(text);
    }
}
