package dev.hornbook.engine.builtin.control;

import dev.hornbook.engine.builtin.Builtin;
import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.store.Words;

/** Calls of goals that are terms. */
final class MetaCallBuiltins {
    private MetaCallBuiltins() {}

    @Builtin(value = "call(:Goal)", meta = "0")
    static long call1(Call call) {
        return call.m.metaCall.call(call.m.x[0], call.module(), 0);
    }

    @Builtin(value = "call(:Goal, ?A1)", meta = "1, ?")
    static long call2(Call call) {
        return call.m.metaCall.call(call.m.x[0], call.module(), 1);
    }

    @Builtin(value = "call(:Goal, ?A1, ?A2)", meta = "2, ?, ?")
    static long call3(Call call) {
        return call.m.metaCall.call(call.m.x[0], call.module(), 2);
    }

    @Builtin(value = "call(:Goal, ?A1, ?A2, ?A3)", meta = "3, ?, ?, ?")
    static long call4(Call call) {
        return call.m.metaCall.call(call.m.x[0], call.module(), 3);
    }

    @Builtin(value = "call(:Goal, ?A1, ?A2, ?A3, ?A4)", meta = "4, ?, ?, ?, ?")
    static long call5(Call call) {
        return call.m.metaCall.call(call.m.x[0], call.module(), 4);
    }

    @Builtin(value = "call(:Goal, ?A1, ?A2, ?A3, ?A4, ?A5)", meta = "5, ?, ?, ?, ?, ?")
    static long call6(Call call) {
        return call.m.metaCall.call(call.m.x[0], call.module(), 5);
    }

    @Builtin(value = "call(:Goal, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6)", meta = "6, ?, ?, ?, ?, ?, ?")
    static long call7(Call call) {
        return call.m.metaCall.call(call.m.x[0], call.module(), 6);
    }

    @Builtin(value = "call(:Goal, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6, ?A7)", meta = "7, ?, ?, ?, ?, ?, ?, ?")
    static long call8(Call call) {
        return call.m.metaCall.call(call.m.x[0], call.module(), 7);
    }

    @Builtin(value = "call(:Goal, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6, ?A7, ?A8)", meta = "8, ?, ?, ?, ?, ?, ?, ?, ?")
    static long call9(Call call) {
        return call.m.metaCall.call(call.m.x[0], call.module(), 8);
    }

    @Builtin(value = "call(:Goal, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6, ?A7, ?A8, ?A9)", meta = "9, ?, ?, ?, ?, ?, ?, ?, ?, ?")
    static long call10(Call call) {
        return call.m.metaCall.call(call.m.x[0], call.module(), 9);
    }

    @Builtin(
            value = "call(:Goal, ?A1, ?A2, ?A3, ?A4, ?A5, ?A6, ?A7, ?A8, ?A9, ?A10)",
            meta = ":, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?")
    static long call11(Call call) {
        return call.m.metaCall.call(call.m.x[0], call.module(), 10);
    }

    @Builtin(value = "apply(:Goal, +Arguments)", meta = ":, +")
    static long apply(Call call) {
        Words extra = call.list(1);
        call.m.requireRegisters(extra.size() + 1);
        for (int i = 0; i < extra.size(); i++) {
            call.m.pass(i + 1, extra.get(i));
        }
        return call.m.metaCall.call(call.arg(0), call.module(), extra.size());
    }

    @Builtin(value = "','(:First, :Second)", meta = "0, 0")
    static long conjunction(Call call) {
        return construct(call, ",");
    }

    @Builtin(value = ";(:Either, :Or)", meta = "0, 0")
    static long disjunction(Call call) {
        return construct(call, ";");
    }

    @Builtin(value = "'|'(:Either, :Or)", meta = "0, 0")
    static long bar(Call call) {
        return construct(call, "|");
    }

    @Builtin(value = "->(:Condition, :Then)", meta = "0, 0")
    static long ifThen(Call call) {
        return construct(call, "->");
    }

    @Builtin(value = "*->(:Condition, :Then)", meta = "0, 0")
    static long softIfThen(Call call) {
        return construct(call, "*->");
    }

    private static long construct(Call call, String name) {
        return call.m.metaCall.call(call.m.compound(name, call.arg(0), call.arg(1)), call.module(), 0);
    }
}
