package dev.hornbook.engine.builtin.formats;

import dev.hornbook.engine.term.Atom;
import dev.hornbook.engine.term.Compound;
import dev.hornbook.engine.term.Int;
import dev.hornbook.engine.term.PrologError;
import dev.hornbook.engine.term.Str;
import dev.hornbook.engine.term.Term;
import dev.hornbook.engine.term.Terms;
import dev.hornbook.engine.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.api.lowlevel.Present;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.DocumentEndEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ImplicitTuple;
import org.snakeyaml.engine.v2.events.MappingEndEvent;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceEndEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.events.StreamEndEvent;
import org.snakeyaml.engine.v2.events.StreamStartEvent;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Turns YAML into plain nodes and back, by SnakeYAML's events. What a scalar means is left to the library in Prolog. */
final class YamlText {
    /** Aliases can make a small text stand for an enormous tree. */
    private static final long MOST_NODES = 10_000_000;

    private record Open(CollectionStartEvent start, List<Term> members, long nodesBefore, Var self) {}

    private record Anchored(Term node, long nodes) {}

    private YamlText() {}

    /** The first document, or null if there is none. */
    static @Nullable Term read(String text) {
        try {
            return first(new Parse(LoadSettings.builder()
                            .setCodePointLimit(Integer.MAX_VALUE)
                            .build())
                    .parseString(text));
        } catch (MarkedYamlEngineException fault) {
            throw error(fault.getProblem()
                    + fault.getProblemMark()
                            .map(mark -> " on line " + (mark.getLine() + 1))
                            .orElse(""));
        } catch (YamlEngineException fault) {
            throw error(String.valueOf(fault.getMessage()));
        }
    }

    static String write(Term document, boolean canonical, boolean unicode, boolean implicit) {
        List<Event> events = new ArrayList<>(
                List.of(new StreamStartEvent(), new DocumentStartEvent(!implicit, Optional.empty(), Map.of())));
        Deque<Object> pending = new ArrayDeque<>(List.of(document));
        while (!pending.isEmpty()) {
            Object next = pending.pop();
            Term node = next instanceof Term term && term.is("anchor", 2)
                    ? term.arg(1)
                    : next instanceof Term term ? term : null;
            Optional<Anchor> anchor = next instanceof Compound marked
                            && (marked.is("anchor", 2) || marked.is("self", 1))
                            && marked.arg(0) instanceof Int depth
                    ? Optional.of(new Anchor("a" + depth))
                    : Optional.empty();
            if (node == null) {
                events.add((Event) next);
            } else if (node.is("self", 1)) {
                events.add(new AliasEvent(anchor));
            } else if (node.is("scalar", 3)) {
                Optional<String> tag = Optional.of(node.arg(1).toString()).filter(name -> !name.isEmpty());
                ScalarStyle style = node.arg(2).isAtom("plain") ? ScalarStyle.PLAIN : ScalarStyle.SINGLE_QUOTED;
                events.add(new ScalarEvent(
                        Optional.empty(),
                        tag,
                        new ImplicitTuple(tag.isEmpty(), tag.isEmpty()),
                        ((Str) node.arg(0)).text(),
                        style));
            } else {
                Optional<String> tag =
                        node.is("tag", 2) ? Optional.of(node.arg(0).toString()) : Optional.empty();
                Term plain = tag.isPresent() ? node.arg(1) : node;
                boolean mapping = plain.is("mapping", 1);
                events.add(
                        mapping
                                ? new MappingStartEvent(anchor, tag, tag.isEmpty(), FlowStyle.BLOCK)
                                : new SequenceStartEvent(anchor, tag, tag.isEmpty(), FlowStyle.BLOCK));
                pending.push(mapping ? new MappingEndEvent() : new SequenceEndEvent());
                List<Term> members = Objects.requireNonNull(Terms.elements(mapping ? plain.arg(0) : plain));
                for (int i = members.size() - 1; i >= 0; i--) {
                    pending.push(members.get(i));
                }
            }
        }
        events.addAll(List.of(new DocumentEndEvent(!implicit), new StreamEndEvent()));
        return new Present(DumpSettings.builder()
                        .setCanonical(canonical)
                        .setUseUnicodeEncoding(unicode)
                        .build())
                .emitToString(events.iterator());
    }

    /** A mapping holds its keys and values in turn. */
    private static @Nullable Term first(Iterable<Event> events) {
        Deque<Open> open = new ArrayDeque<>();
        Map<Anchor, Anchored> anchors = new HashMap<>();
        long nodes = 0;
        for (Event event : events) {
            Term node;
            if (event instanceof CollectionStartEvent start) {
                Var self = new Var("_", nodes);
                // An alias inside the collection that it names stands for a value which is still to be made.
                start.getAnchor().ifPresent(name -> anchors.put(name, new Anchored(new Compound("self", self), 1)));
                open.push(new Open(start, new ArrayList<>(), nodes++, self));
                continue;
            } else if (event instanceof AliasEvent alias) {
                Anchored earlier = anchors.get(alias.getAlias());
                if (earlier == null) {
                    throw PrologError.existence(
                            "anchor", new Atom(alias.getAlias().getValue()));
                }
                nodes += earlier.nodes;
                if (nodes > MOST_NODES) {
                    throw PrologError.resource("yaml_aliases");
                }
                node = earlier.node;
            } else if (event instanceof ScalarEvent scalar) {
                node = new Compound(
                        "scalar",
                        new Str(scalar.getValue()),
                        new Atom(scalar.getTag().orElse("")),
                        new Atom(scalar.isPlain() ? "plain" : "quoted"));
                nodes++;
                scalar.getAnchor().ifPresent(name -> anchors.put(name, new Anchored(node, 1)));
            } else if (event instanceof CollectionEndEvent) {
                Open done = open.pop();
                Term plain = event instanceof MappingEndEvent
                        ? new Compound("mapping", Terms.list(done.members))
                        : Terms.list(done.members);
                String tag = done.start.getTag().orElse("!");
                Term tagged = tag.equals("!") || tag.startsWith("tag:yaml.org,2002:")
                        ? plain
                        : new Compound("tag", new Atom(tag), plain);
                node = done.start.getAnchor().isPresent() ? new Compound("anchor", done.self, tagged) : tagged;
                Anchored whole = new Anchored(node, nodes - done.nodesBefore);
                done.start.getAnchor().ifPresent(name -> anchors.put(name, whole));
            } else {
                continue;
            }
            if (open.isEmpty()) {
                return node;
            }
            open.element().members.add(node);
        }
        return null;
    }

    private static PrologError error(String problem) {
        return PrologError.of(new Compound("yaml_error", new Int(4), new Atom(problem)));
    }
}
