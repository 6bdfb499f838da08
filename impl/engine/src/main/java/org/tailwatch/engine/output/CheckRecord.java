package org.tailwatch.engine.output;

import org.tailwatch.api.LimitState;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.TradeCheck;

/** A reusable answer to a pre-trade check. */
public final class CheckRecord implements TradeCheck {
    public static final int NO_LIMIT = -1;

    private static final SignalLabel NONE = new SignalLabel(NO_LIMIT, "", "");

    private String book = "";
    private long requestId;
    private PositionStatus status = PositionStatus.ACCEPTED;
    private LimitState state = LimitState.OK;
    private SignalLabel label = NONE;
    private double use;

    public void reset(String newBook, long newRequestId, PositionStatus newStatus) {
        book = newBook;
        requestId = newRequestId;
        status = newStatus;
        state = newStatus == PositionStatus.ACCEPTED ? LimitState.OK : LimitState.UNKNOWN;
        label = NONE;
        use = Double.NaN;
    }

    /** Keeps a limit, named by the label's subject, if it is the worst so far. */
    public void consider(SignalLabel limit, LimitState limitState, double limitUse) {
        if (label.id() == NO_LIMIT || limitState.compareTo(state) > 0 || (limitState == state && limitUse > use)) {
            label = limit;
            state = limitState;
            use = limitUse;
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
