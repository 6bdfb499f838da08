package org.tailwatch.engine.output;

import java.nio.CharBuffer;
import org.tailwatch.api.Signal;

/** A reusable signal. */
public final class SignalRecord implements Signal {
    public static final int MAX_DETAIL_CHARS = 200;

    // A char buffer and not a StringBuilder, which allocates when it meets its first character beyond Latin-1.
    private final CharBuffer detail = CharBuffer.allocate(MAX_DETAIL_CHARS);
    private String book = "";
    private SignalLabel label = new SignalLabel(0, "", "");
    private long endTimeMs;
    private int offsetSeconds;
    private double value;

    /** Refills the signal, with an empty detail. */
    public void set(String newBook, SignalLabel newLabel, long timeMs, int offset, double newValue) {
        book = newBook;
        label = newLabel;
        endTimeMs = timeMs;
        offsetSeconds = offset;
        value = newValue;
        detail.limit(0);
    }

    /** Adds to the detail, unless it is full. */
    public void appendToDetail(char next) {
        int length = detail.limit();
        if (length < MAX_DETAIL_CHARS) {
            detail.limit(length + 1).put(length, next);
        }
    }

    public int labelId() {
        return label.id();
    }

    @Override
    public String book() {
        return book;
    }

    @Override
    public long endTimeMs() {
        return endTimeMs;
    }

    @Override
    public int offsetSeconds() {
        return offsetSeconds;
    }

    @Override
    public String kind() {
        return label.kind();
    }

    @Override
    public String subject() {
        return label.subject();
    }

    @Override
    public double value() {
        return value;
    }

    @Override
    public CharSequence detail() {
        return detail;
    }
}
