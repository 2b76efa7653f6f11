package dev.hornbook.engine.syntax;

/** Text that arrives bit by bit, as code points; -1 is its end. */
public interface CharInput {
    int peek();

    int read();

    /**
     * Reads visible ASCII characters that are at hand into an array, up to the next dot, which it leaves. It may stop sooner.
     *
     * @return the index behind them
     */
    default int readBeforeDot(char[] into, int at) {
        return at;
    }
}
