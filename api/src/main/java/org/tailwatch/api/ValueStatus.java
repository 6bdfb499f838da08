package org.tailwatch.api;

/** How far one number in a reading can be trusted, or why there is none. */
public enum ValueStatus {
    /** The number is current and complete. */
    OK(true),
    /** The number is current, but a small part of it rests on a price that is stale or in doubt, or that has no variance. */
    PARTIAL(true),
    /** The number rests on few observations. Widen the window or raise the level. */
    SMALL_SAMPLE(true),
    /** The number rests on an old price or an old model. */
    STALE(true),
    /** The number is far outside anything in the model's sample, or rests on a move that may not be real. Do not act on it alone. */
    IMPLAUSIBLE(true),
    /** The book has not seen enough bars yet. {@link Book#loadHistory} shortens the wait. */
    WARMING_UP(false),
    /** The number is not defined here: on an overnight bar, on a refused bar, or in a book with no position. */
    NOT_APPLICABLE(false),
    /** The prices behind the number do not move, or are missing. */
    ZERO_VARIANCE(false),
    /** The fit lane had not delivered the number in time. */
    LATE(false),
    /** The analytic threw, or gave a number that is not finite. The log has the cause. */
    FAILED(false),
    /** The column belongs to a limit whose metric cannot be relied on. The metric's own status says why. */
    UNKNOWN(false),
    /** No installed analytic provides the column. Check its spelling against {@link Book#columns()}. */
    ABSENT(false);

    private final boolean hasValue;

    ValueStatus(boolean hasValue) {
        this.hasValue = hasValue;
    }

    /** Whether a number comes with this status. */
    public boolean hasValue() {
        return hasValue;
    }
}
