package dev.hornbook.processor;

import java.io.IOException;
import java.io.Writer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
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
 * Writes a table of the methods marked {@code @Builtin} for each package, and the class {@code Topics}, which lists
 * those tables. Each built-in gets a tiny class of its own,
 * which is loaded only if a program uses it and which HotSpot can inline into compiled clauses.
 */
@SupportedAnnotationTypes(BuiltinProcessor.PACKAGE + ".Builtin")
public final class BuiltinProcessor extends AbstractProcessor {
    static final String PACKAGE = "dev.hornbook.engine.builtin";

    private static final String WIRING = "dev.hornbook.engine.wiring";

    private final Map<String, TopicTable> tables = new TreeMap<>();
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
            StringJoiner all = new StringJoiner(", ");
            for (TopicTable table : tables.values()) {
                write(table.name(), table.source());
                all.add("new " + table.name() + "()");
            }
            write(
                    WIRING + ".Topics",
                    "package %s;%n%nfinal class Topics {%n    static final %s.BuiltinTable[] ALL = {%s};%n}%n"
                            .formatted(WIRING, PACKAGE, all));
        }
        return false;
    }

    private void add(ExecutableElement method, Map<String, String> attributes) {
        String text = Objects.requireNonNull(attributes.get("value"));
        Signature signature = Signature.parse(text);

        if (!declared.add(signature.name() + "/" + signature.parameters().size())) {
            processingEnv.getMessager().printMessage(Diagnostic.Kind.ERROR, text + " is declared twice", method);
        }

        String type = method.getReturnType().toString();

        String determinism = type.equals("void") ? "det" : type.equals("boolean") ? "semidet" : "nondet";
        String columns = String.join(
                ", ",
                literal(signature.name()),
                Integer.toString(signature.parameters().size()),
                Boolean.toString(signature.isContextual()),
                literal(text),
                literal(attributes.getOrDefault("is", determinism)),
                literal(attributes.getOrDefault("meta", "")));
        String home = processingEnv
                .getElementUtils()
                .getPackageOf(method)
                .getQualifiedName()
                .toString();
        tables.computeIfAbsent(home, TopicTable::new)
                .add(columns, method.getEnclosingElement() + "." + method.getSimpleName(), type);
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

    private void write(String name, String source) {
        try (Writer out = processingEnv.getFiler().createSourceFile(name).openWriter()) {
            out.write(source);
        } catch (IOException failure) {
            processingEnv.getMessager().printMessage(Diagnostic.Kind.ERROR, failure.toString());
        }
    }
}
