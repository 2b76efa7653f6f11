package dev.hornbook.engine.term;

/** A text that runs a check now and then as it is read, so that a regular expression can be stopped while it backtracks. */
public final class PolledText implements CharSequence {
    private static final int READS_PER_CHECK = 1 << 16;

    private final String text;
    private final Runnable check;
    private int reads;

    /** The check ends the reading by throwing. It runs at the first read too. */
    public PolledText(String text, Runnable check) {
        this.text = text;
        this.check = check;
    }

    @Override
    public char charAt(int index) {
        if (reads++ % READS_PER_CHECK == 0) {
            check.run();
        }
        return text.charAt(index);
    }

    @Override
    public int length() {
        return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return text.substring(start, end);
    }

    @Override
    public String toString() {
        return text;
    }
}
