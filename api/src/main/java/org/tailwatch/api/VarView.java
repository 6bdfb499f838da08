package org.tailwatch.api;

import org.osgi.annotation.versioning.ProviderType;

/** A reading's value at risk, in currency. A loss is positive. */
@ProviderType
public interface VarView {
    /** The status of the figures for the day. */
    ValueStatus dayStatus();

    /** The loss over a night and a trading day that is exceeded with the probability {@code var.alpha}. */
    double dayOr(double fallback);

    /** The mean loss beyond that. */
    double dayShortfallOr(double fallback);

    /** How much of the day's figure comes from the instrument at this place in {@link Book#priceSymbols()}. */
    double contributionOr(int instrument, double fallback);

    /** The status of the figures for the next bar. */
    ValueStatus barStatus();

    /** The value at risk of the next bar. */
    double barOr(double fallback);

    /** The mean loss beyond that. */
    double barShortfallOr(double fallback);
}
