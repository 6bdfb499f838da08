package org.tailwatch.engine.output;

import org.tailwatch.api.LimitState;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.TradeCheck;

/** A reusable answer to a pre-trade check. */
public final class CheckRecord implements TradeCheck {
    private long requestId;
    private PositionStatus status = PositionStatus.ACCEPTED;
    private LimitState state = LimitState.OK;
    private SignalLabel label = noLimitOf("");
    private double use;

    /** Stands for a book, and for none of its limits. */
    public static SignalLabel noLimitOf(String book) {
        return new SignalLabel(book, "", "");
    }

    /** Takes a result of {@link #noLimitOf}, or the limit that has already been found. */
    public CheckRecord reset(SignalLabel newLabel, long newRequestId, PositionStatus newStatus) {
        requestId = newRequestId;
        status = newStatus;
        set(newLabel, newStatus == PositionStatus.ACCEPTED ? LimitState.OK : LimitState.UNKNOWN, Double.NaN);
        return this;
    }

    /** Keeps a limit, named by the label's subject, if it is the worst so far. */
    public void consider(SignalLabel limit, LimitState limitState, double limitUse) {
        if (label.subject().isEmpty() || limitState.compareTo(state) > 0 || (limitState == state && limitUse > use)) {
            set(limit, limitState, limitUse);
        }
    }

    public void set(SignalLabel limit, LimitState limitState, double limitUse) {
        label = limit;
        state = limitState;
        use = limitUse;
    }

    public SignalLabel label() {
        return label;
    }

    @Override
    public String book() {
        return label.book();
    }

    @Override
    public long requestId() {
        return requestId;
    }

    @Override
    public PositionStatus status() {
        return status;
    }

    @Override
    public LimitState state() {
        return state;
    }

    @Override
    public String limit() {
        return label.subject();
    }

    @Override
    public double useOr(double fallback) {
        return Double.isNaN(use) ? fallback : use;
    }
}
