package dev.hornbook.project.files;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Named values that outlive the process, in a properties file with a format number. Only {@link #load} and
 * {@link #save} touch the disk. A file in another format reads as empty and is never overwritten.
 */
public final class StateFile {
    private static final String FORMAT = "1";

    private final Path path;
    private final Map<String, String> values = new ConcurrentHashMap<>();
    private Map<String, String> written = Map.of();
    private boolean foreign;

    StateFile(Path path) {
        this.path = path;
    }

    static StateFile load(Path path) {
        StateFile state = new StateFile(path);
        Properties stored = new Properties();
        try (InputStream in = Files.newInputStream(path)) {
            stored.load(in);
            state.foreign = !FORMAT.equals(stored.getProperty("format", FORMAT));
            if (!state.foreign) {
                stored.stringPropertyNames().forEach(key -> state.values.put(key, stored.getProperty(key)));
            }
        } catch (NoSuchFileException | IllegalArgumentException missingOrDamaged) {
            // Start again from the defaults.
        } catch (IOException unreadable) {
            state.foreign = true;
        }
        return state;
    }

    public String get(String key, String otherwise) {
        return values.getOrDefault(key, otherwise);
    }

    public double number(String key, double otherwise) {
        try {
            double value = Double.parseDouble(get(key, ""));
            return Double.isFinite(value) ? value : otherwise;
        } catch (NumberFormatException e) {
            return otherwise;
        }
    }

    public List<String> list(String key) {
        List<String> items = new ArrayList<>();
        while (values.containsKey(key + "." + items.size())) {
            items.add(get(key + "." + items.size(), ""));
        }
        return items;
    }

    public synchronized void put(String key, Object value) {
        values.put(key, value.toString());
    }

    public synchronized void putList(String key, List<?> items) {
        int index = 0;
        for (Object item : items) {
            put(key + "." + index++, item);
        }
        while (values.remove(key + "." + index) != null) {
            index++;
        }
    }

    /** Writes the values, unless they are those that it last wrote. */
    public void save() throws FileProblem {
        Map<String, String> now = snapshot();
        if (foreign || now.equals(written)) {
            return;
        }
        Properties stored = new Properties();
        now.forEach(stored::setProperty);
        stored.setProperty("format", FORMAT);
        try {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            stored.store(bytes, "Hornbook");
            Files.createDirectories(path.toAbsolutePath().getParent());
            AtomicWrite.write(path, bytes.toByteArray());
            written = now;
        } catch (IOException e) {
            throw FileProblem.of("save", path, e);
        }
    }

    private synchronized Map<String, String> snapshot() {
        return new HashMap<>(values);
    }
}
