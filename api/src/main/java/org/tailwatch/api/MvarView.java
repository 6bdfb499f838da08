package org.tailwatch.api;

import org.osgi.annotation.versioning.ProviderType;

/** A reading's multidimensional value at risk: how badly all of the book's positions can lose at once. */
@ProviderType
public interface MvarView {
    /** The status of the figures for the next bar. */
    ValueStatus status();

    /** What every position loses at least on the next bar, in its own standard deviations, with the probability {@code mvar.alpha}. */
    double nextCutoffOr(double fallback);

    /** The same in currency, for the whole book. */
    double leastLossOr(double fallback);

    /** The book's mean loss on such bars, in currency. */
    double meanLossOr(double fallback);

    /** The smallest loss among the positions on this bar, in standard deviations. */
    double projectionOr(double fallback);

    /** Whether that reached the cut-off which was in force; false if it is not known. */
    boolean isExceeded();
}
