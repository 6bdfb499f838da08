package org.tailwatch.api;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * The numbers for one bar, or for one closed trading day, as named columns. A number is finite or it is missing, and
 * its status says why.
 *
 * <p>It is a reused view: copy what you need before the callback returns or the book is called again. No method
 * allocates.
 */
@ProviderType
public interface Reading {
    /** The name of the book, or of the universe for its own reading. */
    String book();

    /** How many bars, refused ones and history included, the book was given before this one (or the day's last). */
    long sequence();

    /** When the bar (or the day's last bar) ended, in milliseconds since the epoch. */
    long endTimeMs();

    /** The offset from UTC at that time: that of the book's zone or, with no zone, the stamp's own. */
    int offsetSeconds();

    /** The trading day, as for {@link java.time.LocalDate#ofEpochDay}. For a refused bar, the last accepted bar's. */
    int epochDay();

    /** Whether the bar was accepted. The reading of a refused bar has no numbers. */
    BarStatus barStatus();

    /** The column names, in the order of their indexes. It is the same list object until the book's analytics or limits change, and only that long may an index be kept. */
    List<String> columns();

    /** The status of a column, of this reading or of its universe's; {@link ValueStatus#ABSENT} for an unknown name. */
    ValueStatus status(String column);

    /** The status of the column at this index of {@link #columns()}. */
    ValueStatus status(int column);

    /**
     * The number in a column.
     *
     * @param fallback what to return when there is no number. The caller chooses, so that "not ready" cannot pass for
     *     "no risk": against an upper limit, positive infinity is the safe choice
     */
    double valueOr(String column, double fallback);

    /** The number in the column at this index of {@link #columns()}, or the fallback when there is none. */
    double valueOr(int column, double fallback);

    /** The state of the limit with this name; unknown if there is none. */
    LimitState limitState(String limit);

    /** The joint loss. Like the next five, this view looks no name up, and is valid as long as the reading is. */
    default MvarView mvar() {
        throw new UnsupportedOperationException("this reading has no typed views");
    }

    /** The joint loss under stress. */
    default CmvarView cmvar() {
        throw new UnsupportedOperationException("this reading has no typed views");
    }

    /** Whether the instruments have jumped together. */
    default MultiJumpView multiJump() {
        throw new UnsupportedOperationException("this reading has no typed views");
    }

    /** The forecasts of variance. */
    default HarView har() {
        throw new UnsupportedOperationException("this reading has no typed views");
    }

    /** Value at risk and expected shortfall. */
    default VarView valueAtRisk() {
        throw new UnsupportedOperationException("this reading has no typed views");
    }

    /** The book's limits. */
    default LimitsView limits() {
        throw new UnsupportedOperationException("this reading has no typed views");
    }
}
