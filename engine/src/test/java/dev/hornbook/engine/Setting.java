package dev.hornbook.engine;

/** The ways to run a program, which must all give the same answers. */
public enum Setting {
    INTERPRETED,
    COMPILED,
    COMPILED_IN_MID_RUN,
    COMPILED_IN_BACKGROUND,
    COLLECTOR_STRESS;

    public Engine.Builder builder() {
        Engine.Builder builder = Engine.builder();
        return switch (this) {
            case INTERPRETED -> builder.mode(Mode.INTERPRET);
            case COMPILED -> builder.mode(Mode.COMPILE);
            case COMPILED_IN_MID_RUN -> builder.compileAfter(3);
            case COMPILED_IN_BACKGROUND -> builder.compileInBackgroundAfter(3);
            case COLLECTOR_STRESS -> builder.compileAfter(20).collectorStress();
        };
    }
}
