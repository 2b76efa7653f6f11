package dev.hornbook.engine;

/** The ways to run a program, which must all give the same answers. */
public enum Setting {
    INTERPRETED,
    COMPILED,
    COMPILED_IN_MID_RUN,
    COMPILED_IN_BACKGROUND,
    COLLECTOR_STRESS,

    /** The settings above make native code where the system has it. */
    BYTECODE,
    BYTECODE_IN_MID_RUN;

    public Engine.Builder builder() {
        Engine.Builder builder = Engine.builder();
        return switch (this) {
            case INTERPRETED -> builder.mode(Mode.INTERPRET);
            case COMPILED -> builder.mode(Mode.COMPILE);
            case COMPILED_IN_MID_RUN -> builder.compileAfter(3);
            case COMPILED_IN_BACKGROUND -> builder.compileInBackgroundAfter(3);
            case COLLECTOR_STRESS -> builder.compileAfter(20).collectorStress();
            case BYTECODE -> builder.mode(Mode.COMPILE).bytecodeOnly();
            case BYTECODE_IN_MID_RUN ->
                builder.compileAfter(20).collectorStress().bytecodeOnly();
        };
    }
}
