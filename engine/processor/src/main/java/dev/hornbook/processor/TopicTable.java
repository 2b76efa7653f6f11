package dev.hornbook.processor;

/** The source of the table of one package's built-ins. It stands in that package, so that they need not be public. */
final class TopicTable {
    @SuppressWarnings("InlineFormatString")
    private static final String SOURCE =
            """
        package %s;

        import dev.hornbook.engine.builtin.BuiltinTable;
        import dev.hornbook.engine.builtin.Call;
        import dev.hornbook.engine.database.Primitive;
        import dev.hornbook.engine.store.Heap;

        public final class %s implements BuiltinTable {
            @Override
            public void list(Row row) {
        %s    }

            @Override
            public Primitive link(int id) {
                switch (id) {
        %s            default: throw new IllegalArgumentException();
                }
            }

        %s}
        """;

    private final String home;
    private final StringBuilder rows = new StringBuilder();
    private final StringBuilder cases = new StringBuilder();
    private final StringBuilder classes = new StringBuilder();
    private int count;

    TopicTable(String home) {
        this.home = home;
    }

    String name() {
        return home + "." + simpleName();
    }

    /** {@code columns} are the arguments of its row after the id, and {@code type} is what the method returns. */
    void add(String columns, String method, String type) {
        String call = method + "(Call.of(m))";
        String body =
                switch (type) {
                    case "boolean" -> "Deterministic { public boolean run(Heap m) { return " + call + "; } }";
                    case "void" -> "Deterministic { public boolean run(Heap m) { " + call + "; return true; } }";
                    case "long" -> "Control { public long enter(Heap m) { return " + call + "; } }";
                    default -> "Nondeterministic { public " + type + " start(Heap m) { return " + call + "; } }";
                };
        rows.append("        row.add(this, %d, %s);\n".formatted(count, columns));
        cases.append("            case %d: return new B%d();\n".formatted(count, count));
        classes.append("    static final class B%d implements Primitive.%s\n".formatted(count++, body));
    }

    String source() {
        return SOURCE.formatted(home, simpleName(), rows, cases, classes);
    }

    private String simpleName() {
        String topic = home.substring(home.lastIndexOf('.') + 1);
        return Character.toUpperCase(topic.charAt(0)) + topic.substring(1) + "Topic";
    }
}
