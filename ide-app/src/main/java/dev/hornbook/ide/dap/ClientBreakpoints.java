package dev.hornbook.ide.dap;

import dev.hornbook.debugger.Breakpoint;
import dev.hornbook.engine.syntax.decode.SourceDecoder;
import dev.hornbook.engine.term.Indicator;
import dev.hornbook.engine.term.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.lsp4j.debug.DataBreakpoint;
import org.eclipse.lsp4j.debug.FunctionBreakpoint;
import org.eclipse.lsp4j.debug.SetExceptionBreakpointsArguments;
import org.eclipse.lsp4j.debug.SourceBreakpoint;
import org.jspecify.annotations.Nullable;

/** The client's breakpoints as the debugger's. The protocol replaces them a group at a time: by file, or by kind. */
final class ClientBreakpoints {
    static final String EXCEPTIONS = "exceptions";

    private static final Pattern PREDICATE = Pattern.compile("\\s*'?(.+?)'?(//?)(\\d{1,6})\\s*");
    private static final Pattern HIT = Pattern.compile("\\s*(?:>=)?\\s*([1-9]\\d{0,8})\\s*");

    private final Map<String, List<Breakpoint>> groups = new ConcurrentHashMap<>();

    /** A breakpoint that the client wants; without a target, {@code refusal} says why it cannot have it. */
    private record Wish(
            Breakpoint.@Nullable Target target,
            String refusal,
            @Nullable String condition,
            @Nullable String hit,
            @Nullable String message) {}

    List<Breakpoint> all() {
        return groups.values().stream().flatMap(List::stream).toList();
    }

    /** One with a column is on the goal there. */
    org.eclipse.lsp4j.debug.Breakpoint[] inFile(Path file, SourceBreakpoint[] wanted, Numbering base) {
        Source source = read(file);
        org.eclipse.lsp4j.debug.Breakpoint[] replies =
                replace(file.toString(), Stream.of(wanted).map(each -> {
                    int line = each.getLine() - base.firstLine() + 1;
                    Breakpoint.Target target = source == null || line < 1 || line > source.lineCount()
                            ? null
                            : each.getColumn() == null
                                    ? new Breakpoint.Line(file.toString(), line)
                                    : new Breakpoint.Goal(
                                            file.toString(),
                                            source.lineStart(line) + each.getColumn() - base.firstColumn());
                    return new Wish(
                            target,
                            "The file has no such line.",
                            each.getCondition(),
                            each.getHitCondition(),
                            each.getLogMessage());
                }));
        for (int i = 0; i < replies.length; i++) {
            replies[i].setLine(wanted[i].getLine());
            replies[i].setColumn(wanted[i].getColumn());
        }
        return replies;
    }

    org.eclipse.lsp4j.debug.Breakpoint[] onCalls(FunctionBreakpoint[] wanted) {
        return replace(
                "calls",
                Stream.of(wanted)
                        .map(each -> onPredicate(
                                each.getName(), Breakpoint.Calls::new, each.getCondition(), each.getHitCondition())));
    }

    org.eclipse.lsp4j.debug.Breakpoint[] onChanges(DataBreakpoint[] wanted) {
        return replace(
                "changes",
                Stream.of(wanted)
                        .map(each -> onPredicate(
                                each.getDataId(),
                                Breakpoint.Changes::new,
                                each.getCondition(),
                                each.getHitCondition())));
    }

    /** The condition of the filter is the pattern that a ball must unify with. */
    org.eclipse.lsp4j.debug.Breakpoint[] onExceptions(SetExceptionBreakpointsArguments wanted) {
        Stream<String> patterns = Stream.concat(
                Stream.ofNullable(wanted.getFilters()).flatMap(Stream::of).map(filter -> "_"),
                Stream.ofNullable(wanted.getFilterOptions())
                        .flatMap(Stream::of)
                        .map(each -> Objects.requireNonNullElse(each.getCondition(), "")));
        return replace(
                EXCEPTIONS,
                patterns.map(pattern ->
                        new Wish(new Breakpoint.Thrown(pattern.isBlank() ? "_" : pattern), "", null, null, null)));
    }

    /** Reads {@code name/2} or {@code name//0}. */
    static Optional<Indicator> predicate(String text) {
        Matcher parts = PREDICATE.matcher(text);
        return parts.matches()
                ? Optional.of(new Indicator(
                        parts.group(1),
                        Integer.parseInt(parts.group(3)) + (parts.group(2).length() - 1) * 2))
                : Optional.empty();
    }

    private static Wish onPredicate(
            String name,
            Function<Indicator, Breakpoint.Target> kind,
            @Nullable String condition,
            @Nullable String hit) {
        return new Wish(
                predicate(name).map(kind).orElse(null),
                "Name the predicate with its arity, such as parent/2.",
                condition,
                hit,
                null);
    }

    private org.eclipse.lsp4j.debug.Breakpoint[] replace(String group, Stream<Wish> wishes) {
        List<Breakpoint> accepted = new ArrayList<>();
        List<org.eclipse.lsp4j.debug.Breakpoint> replies = new ArrayList<>();
        for (Wish wish : wishes.toList()) {
            Matcher hit = HIT.matcher(wish.hit == null || wish.hit.isBlank() ? "1" : wish.hit);
            org.eclipse.lsp4j.debug.Breakpoint reply = new org.eclipse.lsp4j.debug.Breakpoint();
            if (wish.target != null && hit.matches()) {
                reply.setVerified(true);
                accepted.add(new Breakpoint(
                        wish.target,
                        Objects.requireNonNullElse(wish.condition, ""),
                        Integer.parseInt(hit.group(1)),
                        Objects.requireNonNullElse(wish.message, "")));
            } else {
                reply.setMessage(
                        wish.target == null
                                ? wish.refusal
                                : "The hit count is the number of the first hit that counts, such as 3.");
            }
            replies.add(reply);
        }
        groups.put(group, accepted);
        return replies.toArray(org.eclipse.lsp4j.debug.Breakpoint[]::new);
    }

    /** With its line ends as they are, since that is how the engine counts. */
    private static @Nullable Source read(Path file) {
        try {
            return new Source(
                    file.toString(),
                    SourceDecoder.decode(Files.readAllBytes(file), null).text());
        } catch (IOException unreadable) {
            return null;
        }
    }
}
