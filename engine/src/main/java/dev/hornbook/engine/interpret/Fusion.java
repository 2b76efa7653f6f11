package dev.hornbook.engine.interpret;

/**
 * Joins a step with the one after it, where the pair is frequent. The interpreter spends more on going from step to step
 * than on such small steps. The second stays as it is, since a jump may lead to it.
 */
final class Fusion {
    private Fusion() {}

    static LinkedStep of(LinkedStep step) {
        LinkedStep next = step.next;
        boolean saves = next.kind == LinkedStep.SAVE && next.a != LinkedStep.CONSTANT;
        if (step.kind == LinkedStep.MOVE && next.kind == LinkedStep.MOVE) {
            return pair(step, LinkedStep.MOVE_TWO);
        }
        if (step.kind == LinkedStep.LOAD && next.kind == LinkedStep.LOAD) {
            return pair(step, LinkedStep.LOAD_TWO);
        }
        if (step.kind == LinkedStep.SAVE && step.a != LinkedStep.CONSTANT && saves) {
            return pair(step, LinkedStep.SAVE_TWO);
        }
        if (step.kind == LinkedStep.ALLOCATE && saves) {
            return pair(step, LinkedStep.ALLOCATE_SAVE);
        }
        if (step.kind == LinkedStep.PUT_VARIABLE && saves && next.a == step.target) {
            return pair(step, LinkedStep.PUT_SAVED_VARIABLE);
        }
        if (step.kind == LinkedStep.LOAD && next.kind == LinkedStep.CALL) {
            return leaving(step, LinkedStep.LOAD_CALL);
        }
        if (step.kind == LinkedStep.DEALLOCATE && next.kind == LinkedStep.EXECUTE) {
            return leaving(step, LinkedStep.DEALLOCATE_EXECUTE);
        }
        return step;
    }

    /** The second's source goes to {@code b}, and its target to {@code second}. */
    private static LinkedStep pair(LinkedStep step, int kind) {
        step.kind = kind;
        step.b = step.next.a;
        step.second = step.next.target;
        step.next = step.next.next;
        return step;
    }

    private static LinkedStep leaving(LinkedStep step, int kind) {
        step.kind = kind;
        step.value = step.next.value;
        step.descriptor = step.next.descriptor;
        return step;
    }
}
