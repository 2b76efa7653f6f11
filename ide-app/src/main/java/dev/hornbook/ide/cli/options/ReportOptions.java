package dev.hornbook.ide.cli.options;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.hornbook.engine.term.Span;
import dev.hornbook.project.Project;
import dev.hornbook.project.Refusal;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code check} and {@code test} that write a report for a build server, besides what is printed. */
public final class ReportOptions {
    private static final Set<String> FAILING = Set.of("failed", "error");
    private static final Set<String> NOT_RUN = Set.of("blocked", "skipped", "fixme");
    /** What XML 1.0 cannot hold, even as a character reference. */
    private static final Pattern NOT_XML =
            Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

    /**
     * A test's result, or a problem.
     *
     * @param group the test's unit, or the problem's file
     * @param name the test's name, or the problem's code
     * @param status the test's status, or the problem's severity, in small letters
     */
    public record Row(String group, String name, String status, String message, @Nullable Span span) {}

    @Option(names = "--json", paramLabel = "FILE", description = "Also writes a report in JSON.")
    @Nullable
    Path json;

    @Option(names = "--junit", paramLabel = "FILE", description = "Also writes a report in JUnit's XML.")
    @Nullable
    Path junit;

    /** A slip in the order of the arguments must not cost a source file. */
    public void refuseBadTargets() throws Refusal {
        for (Path file : Stream.of(json, junit).filter(Objects::nonNull).toList()) {
            if (Project.isSource(file) || file.endsWith(Project.SETTINGS_FILE) || Files.isDirectory(file)) {
                throw new Refusal("a report cannot be written to " + file + ", which is a folder or part of a program");
            }
        }
    }

    public void write(String command, List<Row> rows) throws Refusal {
        try {
            if (json != null) {
                writeJson(json, command, rows);
            }
            if (junit != null) {
                writeJunit(junit, command, rows);
            }
        } catch (IOException | XMLStreamException failure) {
            throw new Refusal("the report cannot be written: " + failure.getMessage());
        }
    }

    private static Writer open(Path file) throws IOException {
        Files.createDirectories(file.toAbsolutePath().resolveSibling("."));
        return new OutputStreamWriter(Files.newOutputStream(file), StandardCharsets.UTF_8);
    }

    private static void writeJson(Path file, String command, List<Row> rows) throws IOException {
        try (JsonGenerator out = new JsonFactory().createGenerator(open(file)).useDefaultPrettyPrinter()) {
            out.writeStartObject();
            out.writeStringField("command", command);
            out.writeBooleanField("passed", count(rows, FAILING) == 0);
            out.writeArrayFieldStart("results");
            for (Row row : rows) {
                out.writeStartObject();
                out.writeStringField("group", row.group);
                out.writeStringField("name", row.name);
                out.writeStringField("status", row.status);
                out.writeStringField("message", row.message);
                if (row.span != null) {
                    out.writeStringField("file", row.span.source().name());
                    out.writeNumberField("line", row.span.line());
                    out.writeNumberField("column", row.span.column());
                }
                out.writeEndObject();
            }
            out.writeEndArray();
            out.writeEndObject();
            out.writeRaw('\n');
        }
    }

    private static void writeJunit(Path file, String command, List<Row> rows) throws IOException, XMLStreamException {
        try (Writer text = open(file)) {
            XMLStreamWriter out = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            out.writeStartDocument("UTF-8", "1.0");
            startSuite(out, "testsuites", "hornbook " + command, rows);
            for (List<Row> suite : rows.stream()
                    .collect(Collectors.groupingBy(Row::group, LinkedHashMap::new, Collectors.toList()))
                    .values()) {
                startSuite(out, "testsuite", suite.get(0).group, suite);
                for (Row row : suite) {
                    writeCase(out, row);
                }
                out.writeEndElement();
            }
            out.writeEndDocument();
            out.close();
        }
    }

    private static void startSuite(XMLStreamWriter out, String element, String name, List<Row> rows)
            throws XMLStreamException {
        out.writeCharacters("\n");
        out.writeStartElement(element);
        out.writeAttribute("name", legal(name));
        out.writeAttribute("tests", Integer.toString(rows.size()));
        out.writeAttribute("failures", Long.toString(count(rows, Set.of("failed"))));
        out.writeAttribute("errors", Long.toString(count(rows, Set.of("error"))));
        out.writeAttribute("skipped", Long.toString(count(rows, NOT_RUN)));
    }

    private static void writeCase(XMLStreamWriter out, Row row) throws XMLStreamException {
        out.writeCharacters("\n");
        out.writeStartElement("testcase");
        out.writeAttribute("classname", legal(row.group));
        out.writeAttribute("name", legal(row.name));
        if (row.span != null) {
            out.writeAttribute("file", legal(row.span.source().name()));
            out.writeAttribute("line", Integer.toString(row.span.line()));
        }
        boolean verdict = FAILING.contains(row.status) || NOT_RUN.contains(row.status);
        if (verdict || !row.message.isEmpty()) {
            out.writeStartElement(
                    !verdict
                            ? "system-out"
                            : NOT_RUN.contains(row.status)
                                    ? "skipped"
                                    : row.status.equals("failed") ? "failure" : "error");
            if (verdict) {
                out.writeAttribute(
                        "message", legal(row.message.lines().findFirst().orElse("")));
            }
            out.writeCharacters(legal(row.message));
            out.writeEndElement();
        }
        out.writeEndElement();
    }

    private static long count(List<Row> rows, Set<String> statuses) {
        return rows.stream().filter(row -> statuses.contains(row.status)).count();
    }

    private static String legal(String text) {
        return NOT_XML.matcher(text).replaceAll("?");
    }
}
