package org.tailwatch.engine.output;

import java.nio.CharBuffer;
import java.util.Objects;
import org.tailwatch.api.Signal;

/** A reusable signal. */
public final class SignalRecord implements Signal {
    public static final int MAX_DETAIL_CHARS = 200;

    // A char buffer and not a StringBuilder, which allocates when it meets its first character beyond Latin-1.
    private final CharBuffer detail = CharBuffer.allocate(MAX_DETAIL_CHARS);
    private SignalLabel label = new SignalLabel("", "", "");
    private long id;
    private long endTimeMs;
    private int offsetSeconds;
    private double value;
    private double[] targets = {};
    private double[] trades = {};
    private int targetCount;

    /** Refills the signal, with an empty detail. */
    public void set(SignalLabel newLabel, long timeMs, int offset, double newValue) {

        label = newLabel;
        endTimeMs = timeMs;
        offsetSeconds = offset;
        value = newValue;
        detail.limit(0);
        targetCount = 0;
    }

    /** Points the signal at targets and trades that stay unchanged until it has been delivered. */
    public void setAdvice(double[] newTargets, double[] newTrades, int count) {
        targets = newTargets;
        trades = newTrades;
        targetCount = count;
    }

    /** Adds to the detail, unless it is full. */
    public void appendToDetail(char next) {
        int length = detail.limit();
        if (length < MAX_DETAIL_CHARS) {
            detail.limit(length + 1).put(length, next);
        }
    }

    public void setId(long newId) {
        id = newId;
    }

    @Override
    public long id() {
        return id;
    }

    public SignalLabel label() {
        return label;
    }

    @Override
    public String book() {
        return label.book();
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

    @Override
    public int targetCount() {
        return targetCount;
    }

    @Override
    public double target(int index) {
        return targets[Objects.checkIndex(index, targetCount)];
    }

    @Override
    public double trade(int index) {
        return trades[Objects.checkIndex(index, targetCount)];
    }

    @Override
    public String targetSymbol(int index) {
        return label.symbols().get(Objects.checkIndex(index, targetCount));
    }
}
