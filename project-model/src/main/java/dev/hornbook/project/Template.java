package dev.hornbook.project;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** What a new project can start from. */
public enum Template {
    PROGRAM("Program", "One file with a main goal", "main.pl"),
    FACTS("Facts and rules", "A small knowledge base to ask questions of", "main.pl"),
    MODULE(
            "Module with tests",
            "A module, a program that uses it, and its unit tests",
            "main.pl",
            "stack.pl",
            "stack.plt"),
    GRAMMAR("Grammar", "Grammar rules that parse and evaluate sums", "main.pl");

    private final String title;
    private final String description;
    private final String files;

    Template(String title, String description, String... files) {
        this.title = title;
        this.description = description;
        this.files = String.join(" ", files);
    }

    public String title() {
        return title;
    }

    public String description() {
        return description;
    }

    /** Makes the project in a folder, which may exist. If one of its files does, nothing is written. */
    public Project create(Path folder) throws ProjectException {
        List<String> names = List.of(files.split(" "));
        for (String name :
                Stream.concat(names.stream(), Stream.of(Project.SETTINGS_FILE)).toList()) {
            if (Files.exists(folder.resolve(name))) {
                throw new ProjectException(folder.resolve(name), 0, "it exists already; choose another folder");
            }
        }
        try {
            Files.createDirectories(folder);
            for (String name : names) {
                try (InputStream in = Template.class.getResourceAsStream(
                        "templates/" + name().toLowerCase(Locale.ROOT) + "/" + name)) {
                    Files.copy(Objects.requireNonNull(in), folder.resolve(name));
                }
            }
        } catch (IOException failure) {
            throw new ProjectException(folder, 0, "the project cannot be made here: " + failure.getMessage());
        }
        Project project = Project.open(folder);
        return project.save(project.settings().withGoals(Map.of("main", "main"), null));
    }
}
