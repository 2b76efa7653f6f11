package dev.hornbook.ide.workspace;

import dev.hornbook.engine.syntax.decode.SourceDecoder;
import dev.hornbook.engine.term.Span;
import dev.hornbook.ide.shell.Background;
import dev.hornbook.project.files.FileProblem;
import dev.hornbook.project.files.TextFile;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.beans.InvalidationListener;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.jspecify.annotations.Nullable;

/** The open folder and documents, and the way from place to place among them. */
public final class Workspace {
    private static final int MOST_PLACES = 100;

    private final Background disk;
    private final ObjectProperty<Path> opened = new SimpleObjectProperty<>();
    private final ObjectProperty<Path> root = new SimpleObjectProperty<>();
    private final ObservableList<Document> documents = FXCollections.observableArrayList();
    private final ObjectProperty<Document> active = new SimpleObjectProperty<>();
    private final List<Consumer<Set<Path>>> diskListeners = new ArrayList<>();
    private final Deque<Place> behind = new ArrayDeque<>();
    private final Deque<Place> ahead = new ArrayDeque<>();
    private volatile @Nullable Charset encoding;
    private @Nullable Path scratchName;
    private boolean following;
    private final ObjectProperty<FileNames> naming = new SimpleObjectProperty<>(new FileNames(Set.of()));
    private volatile FileNames names = naming.get();
    private List<Path> projectFiles = List.of();

    public Workspace(Background disk) {
        this.disk = disk;
        documents.addListener((InvalidationListener) change -> rename());
    }

    /** The short names of files. Any thread may ask. */
    public FileNames names() {
        return names;
    }

    /** The same, for what must follow when a namesake comes or goes. */
    public ObservableValue<FileNames> naming() {
        return naming;
    }

    /** Says which files the project has, so that those of one name are told apart even while only one is open. */
    public void knowFiles(List<Path> files) {
        if (!files.equals(projectFiles)) {
            projectFiles = files;
            rename();
        }
    }

    private void rename() {
        Set<Path> files = new HashSet<>(projectFiles);
        documents.forEach(each -> files.add(each.path()));
        if (!names.isOf(files)) {
            names = new FileNames(files);
            naming.set(names);
        }
    }

    /** The folder or lone file that the user opened; null on the first screen. */
    public ObjectProperty<Path> opened() {
        return opened;
    }

    /** The folder that the tree shows; null on the first screen. */
    public ObjectProperty<Path> root() {
        return root;
    }

    public ObservableList<Document> documents() {
        return documents;
    }

    /** The document in front; null if none is open. */
    public ObjectProperty<Document> active() {
        return active;
    }

    public void withActive(Consumer<Document> use) {
        Optional.ofNullable(active.get()).ifPresent(use);
    }

    public Optional<Document> find(Path file) {
        return documents.stream().filter(each -> each.path().equals(file)).findFirst();
    }

    /** The text on screen of every open file. */
    public Map<Path, String> texts() {
        return textsLater().get();
    }

    /** The same as it is now, for a background thread to copy. */
    public Supplier<Map<Path, String>> textsLater() {
        Map<Path, Rope> ropes = new LinkedHashMap<>();
        documents.stream()
                .filter(each -> !each.isReadOnly())
                .forEach(each -> ropes.put(each.path(), each.text().getValue()));
        return () -> {
            Map<Path, String> texts = new LinkedHashMap<>();
            ropes.forEach((file, rope) -> texts.put(file, rope.toString()));
            return texts;
        };
    }

    /** Sets the encoding that the project's files are expected to have. */
    public void expectEncoding(@Nullable String name) {
        encoding = name == null ? null : SourceDecoder.charset(name);
    }

    public @Nullable Charset encoding() {
        return encoding;
    }

    /** Opens a file, if it is not open, without bringing it to the front. */
    public void load(Path file, Consumer<Document> then) {
        find(file)
                .ifPresentOrElse(then, () -> disk.get(() -> read(file), content -> then.accept(add(file, content, 0))));
    }

    public void open(Path file) {
        load(file, document -> goTo(document, document.caret().get()));
    }

    public void goTo(Place place) {
        load(
                place.file(),
                document -> goTo(document, place.offsetIn(document.text().get())));
    }

    /** Goes to the start of a span. A source that is no file, such as a library, opens read-only. */
    public void goTo(Span span) {
        goTo(placeOf(span));
    }

    /** Shows the start of a span, but leaves the focus where it is and the way back as it was. */
    public void follow(Span span) {
        Place place = placeOf(span);
        load(place.file(), document -> {
            following = true;
            active.set(document);
            document.reveal(place.offsetIn(document.text().get()));
            following = false;
        });
    }

    /** Whether the document in front and its caret are being changed by {@link #follow}. */
    public boolean isFollowing() {
        return following;
    }

    private Place placeOf(Span span) {
        Place place = Place.of(span);
        boolean fileless = !place.file().isAbsolute() || place.file().equals(scratchName);
        if (fileless && find(place.file()).isEmpty()) {
            documents.add(new Document(place.file(), TextFile.of(span.source().text()), true));
        }
        return place;
    }

    /** Shows a text that has no file, read-only, in place of the last such text. */
    public void showScratch(Path name, String text) {
        Optional.ofNullable(scratchName).flatMap(this::find).ifPresent(this::discard);
        scratchName = name;
        Document scratch = new Document(name, TextFile.of(text), true);
        documents.add(scratch);
        active.set(scratch);
    }

    public void goTo(Document document, int offset) {
        withActive(from -> remember(behind, from.place()));
        ahead.clear();
        active.set(document);
        document.reveal(offset);
    }

    public void back() {
        travel(behind, ahead);
    }

    public void forward() {
        travel(ahead, behind);
    }

    /** Tells the listener of files and folders that changed on disk. */
    public void onDiskChange(Consumer<Set<Path>> listener) {
        diskListeners.add(listener);
    }

    public void changedOnDisk(Set<Path> paths) {
        diskListeners.forEach(listener -> listener.accept(paths));
    }

    /** Follows a file or folder that was renamed or moved. */
    public void moved(Path from, Path to) {
        for (Document each : documents) {
            if (each.path().startsWith(from)) {
                each.moveTo(to.resolve(from.relativize(each.path())));
            }
        }
        if (from.equals(opened.get())) {
            opened.set(to);
        }
    }

    /** Closes a document, whatever it holds. */
    public void discard(Document document) {
        int index = documents.indexOf(document);
        documents.remove(document);
        behind.removeIf(place -> place.file().equals(document.path()));
        ahead.removeIf(place -> place.file().equals(document.path()));
        if (document.equals(active.get())) {
            active.set(documents.isEmpty() ? null : documents.get(Math.max(0, index - 1)));
        }
    }

    TextFile read(Path file) throws FileProblem {
        return TextFile.read(file, encoding);
    }

    Optional<TextFile> readIfThere(Path file) throws FileProblem {
        return Files.exists(file) ? Optional.of(read(file)) : Optional.empty();
    }

    Document add(Path file, TextFile content, int caret) {
        return find(file).orElseGet(() -> {
            Document document = new Document(file, content, false);
            document.caret().set(caret);
            documents.add(document);
            return document;
        });
    }

    private void travel(Deque<Place> from, Deque<Place> to) {
        Place place = from.poll();
        if (place != null) {
            withActive(here -> remember(to, here.place()));
            load(place.file(), document -> {
                active.set(document);
                document.reveal(place.offsetIn(document.text().get()));
            });
        }
    }

    private static void remember(Deque<Place> places, Place place) {
        if (!place.equals(places.peek())) {
            places.push(place);
        }
        if (places.size() > MOST_PLACES) {
            places.removeLast();
        }
    }
}
