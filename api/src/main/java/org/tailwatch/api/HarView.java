package org.tailwatch.api;

import org.osgi.annotation.versioning.ProviderType;

/**
 * A reading's forecasts of the mean daily variance over the next 1, 5 or 22 days. Any other horizon is absent. An
 * instrument is its place in {@link Book#priceSymbols()}, or {@link #PORTFOLIO}.
 */
@ProviderType
public interface HarView {
    /** Stands for the book's return per unit of gross exposure. */
    int PORTFOLIO = Integer.MIN_VALUE;

    /** The status of one forecast. */
    ValueStatus status(int instrument, int horizonDays);

    /** One forecast: 0.0001 is a volatility of 1% a day. */
    double varianceOr(int instrument, int horizonDays, double fallback);
}
