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
    private AdvisedTrades advice = AdvisedTrades.NONE;

    /** Refills the signal, with an empty detail. */
    public void set(SignalLabel newLabel, long timeMs, int offset, double newValue) {

        label = newLabel;
        endTimeMs = timeMs;
        offsetSeconds = offset;
        value = newValue;
        detail.limit(0);
        advice = AdvisedTrades.NONE;
    }

    /** Points the signal at advice that stays unchanged until it has been delivered. */
    public void setAdvice(AdvisedTrades trades) {
        advice = trades;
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
        return advice.count();
    }

    @Override
    public double target(int index) {
        return advice.target(index);
    }

    @Override
    public double trade(int index) {
        return advice.trade(index);
    }

    @Override
    public double tradeQuantity(int index) {
        return advice.quantity(index);
    }

    @Override
    public double varBeforeOr(double fallback) {
        return Double.isNaN(advice.varBefore()) ? fallback : advice.varBefore();
    }

    @Override
    public double varAfterOr(double fallback) {
        return Double.isNaN(advice.varAfter()) ? fallback : advice.varAfter();
    }

    @Override
    public String targetSymbol(int index) {
        return label.symbols().get(Objects.checkIndex(index, advice.count()));
    }
}
