package dev.hornbook.engine.builtin.control;

import dev.hornbook.engine.builtin.Call;
import dev.hornbook.engine.database.Solutions;
import dev.hornbook.engine.term.Int;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

/** The answers of {@code between/3} from a low bound that does not fit a word. */
final class LargeRange implements Solutions {
    private final Call call;
    private final @Nullable BigInteger last;
    private BigInteger next;

    LargeRange(Call call, boolean endless) {
        this.call = call;
        this.next = ((Int) call.term(0)).bigValue();
        this.last = endless ? null : ((Int) call.term(1)).bigValue();
    }

    @Override
    public boolean hasNext() {
        return last == null || next.compareTo(last) <= 0;
    }

    @Override
    public boolean tryNext() {
        Int value = new Int(next);
        next = next.add(BigInteger.ONE);
        return call.unify(2, value);
    }
}
