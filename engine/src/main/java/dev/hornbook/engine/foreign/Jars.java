package dev.hornbook.engine.foreign;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.PrologError;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Type;

/** The jars of an engine. It loads classes from copies, so a jar can be built again while its old classes run. */
public final class Jars implements AutoCloseable {
    private final Map<Path, String> stamps = new LinkedHashMap<>();
    private final List<Path> copies = new ArrayList<>();
    private final List<URLClassLoader> loaders = new ArrayList<>();
    private final Map<Path, PrologError> faults = new LinkedHashMap<>();
    private List<Export> exports = List.of();

    /** Takes effect at the next {@link #refresh}. */
    public void add(Path jar) {
        stamps.putIfAbsent(jar, "");
    }

    public List<Export> exports() {
        return exports;
    }

    public ClassLoader loader() {
        return loaders.isEmpty() ? Jars.class.getClassLoader() : loaders.get(loaders.size() - 1);
    }

    /** Starts afresh if a jar is new or has changed, and says whether. A bad jar is reported once, and left out. */
    public boolean refresh() {
        if (stamps.entrySet().stream().allMatch(entry -> entry.getValue().equals(stamp(entry.getKey())))) {
            return false;
        }
        stamps.replaceAll((jar, old) -> stamp(jar));
        List<Export> found = new ArrayList<>();
        List<URL> urls = new ArrayList<>();
        faults.clear();
        for (Path jar : stamps.keySet()) {
            try {
                Path copy = Files.createTempFile("hornbook", ".jar");
                copies.add(copy);
                Files.copy(jar, copy, StandardCopyOption.REPLACE_EXISTING);
                found.addAll(Export.in(copy));
                urls.add(copy.toUri().toURL());
            } catch (IOException failure) {
                Atom culprit = new Atom(jar.toString());
                faults.put(
                        jar,
                        Files.exists(jar)
                                ? PrologError.of(
                                        new Compound("domain_error", new Atom("jar"), culprit),
                                        String.valueOf(failure.getMessage()))
                                : PrologError.existence("source_sink", culprit));
            }
        }
        loaders.add(new URLClassLoader(urls.toArray(new URL[0]), Jars.class.getClassLoader()));
        exports = List.copyOf(found);
        return true;
    }

    /** What was wrong with each jar that the last refresh left out. */
    public Map<Path, PrologError> faults() {
        return Map.copyOf(faults);
    }

    /** Loads the class of an export. */
    public Method link(Export export) {
        try {
            for (Method method : Class.forName(export.owner(), false, loader()).getDeclaredMethods()) {
                if (method.getName().equals(export.method())
                        && Type.getMethodDescriptor(method).equals(export.descriptor())
                        && Modifier.isStatic(method.getModifiers())
                        && method.canAccess(null)) {
                    return method;
                }
            }
        } catch (ClassNotFoundException | LinkageError failure) {
            throw JavaCalls.error(failure);
        }
        throw PrologError.of(
                new Compound(
                        "existence_error", new Atom("java_method"), new Atom(export.owner() + "." + export.method())),
                "a foreign predicate must be a public static method of a public class");
    }

    @Override
    public void close() throws IOException {
        for (URLClassLoader loader : loaders) {
            loader.close();
        }
        for (Path copy : copies) {
            Files.deleteIfExists(copy);
        }
    }

    private static String stamp(Path jar) {
        try {
            return Files.getLastModifiedTime(jar) + " " + Files.size(jar);
        } catch (IOException missing) {
            return "missing";
        }
    }
}
