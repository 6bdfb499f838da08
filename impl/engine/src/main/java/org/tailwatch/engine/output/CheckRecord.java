package org.tailwatch.engine.output;

import java.util.Arrays;
import java.util.Objects;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.TradeCheck;
import org.tailwatch.api.Verdict;

/** A reusable answer to a pre-trade check. */
public final class CheckRecord implements TradeCheck {
    private static final int NO_LIMIT = -1;
    // It grows only for a check that meets more limits than this.
    private static final int FIRST_CAPACITY = 256;

    private CheckPath path = CheckPath.of("");
    private long requestId;
    private PositionStatus status = PositionStatus.ACCEPTED;
    private LimitState state = LimitState.OK;
    private Verdict verdict = Verdict.ACCEPT;
    private int worst = NO_LIMIT;
    private double worstUse;
    private double allowedShare;
    private int count;
    private double[] usesBefore = new double[FIRST_CAPACITY];
    private double[] usesAfter = new double[FIRST_CAPACITY];
    private Verdict[] verdicts = new Verdict[FIRST_CAPACITY];

    public CheckRecord reset(CheckPath newPath, long newRequestId, PositionStatus newStatus) {
        boolean isAccepted = newStatus == PositionStatus.ACCEPTED;
        path = newPath;
        requestId = newRequestId;
        status = newStatus;
        count = 0;
        allowedShare = isAccepted ? 1 : 0;
        summarise(
                NO_LIMIT,
                isAccepted ? LimitState.OK : LimitState.UNKNOWN,
                Double.NaN,
                isAccepted ? Verdict.ACCEPT : Verdict.UNKNOWN);
        return this;
    }

    /** Takes the next limit of the path. */
    public void add(double useBefore, double useAfter, LimitState limitState, Verdict limitVerdict) {
        if (count == verdicts.length) {
            usesBefore = Arrays.copyOf(usesBefore, 2 * count);
            usesAfter = Arrays.copyOf(usesAfter, 2 * count);
            verdicts = Arrays.copyOf(verdicts, 2 * count);
        }
        if (worst == NO_LIMIT || limitState.compareTo(state) > 0 || (limitState == state && useAfter > worstUse)) {
            summarise(count, limitState, useAfter, verdict);
        }
        verdict = limitVerdict.compareTo(verdict) > 0 ? limitVerdict : verdict;
        usesBefore[count] = useBefore;
        usesAfter[count] = useAfter;
        verdicts[count++] = limitVerdict;
    }

    /** Sets what the limits come to. */
    public void summarise(int worstLimit, LimitState worstState, double use, Verdict worstVerdict) {
        worst = worstLimit;
        state = worstState;
        worstUse = use;
        verdict = worstVerdict;
    }

    public void setAllowedShare(double share) {
        allowedShare = share;
    }

    public CheckPath path() {
        return path;
    }

    /** The place in the path of the {@link #limit}; negative if there is none. */
    public int worstLimit() {
        return worst;
    }

    @Override
    public String book() {
        return path.book();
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
        return worst == NO_LIMIT ? "" : path.limits().get(worst).subject();
    }

    @Override
    public double useOr(double fallback) {
        return or(worstUse, fallback);
    }

    @Override
    public Verdict verdict() {
        return verdict;
    }

    @Override
    public double allowedShare() {
        return allowedShare;
    }

    @Override
    public int limitCount() {
        return count;
    }

    @Override
    public String limitBook(int limit) {
        return path.limits().get(Objects.checkIndex(limit, count)).book();
    }

    @Override
    public String limitName(int limit) {
        return path.limits().get(Objects.checkIndex(limit, count)).subject();
    }

    @Override
    public Verdict limitVerdict(int limit) {
        return verdicts[Objects.checkIndex(limit, count)];
    }

    @Override
    public double useBeforeOr(int limit, double fallback) {
        return or(usesBefore[Objects.checkIndex(limit, count)], fallback);
    }

    @Override
    public double useAfterOr(int limit, double fallback) {
        return or(usesAfter[Objects.checkIndex(limit, count)], fallback);
    }

    private static double or(double use, double fallback) {
        return Double.isNaN(use) ? fallback : use;
    }
}
