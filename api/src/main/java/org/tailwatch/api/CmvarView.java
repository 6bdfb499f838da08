package org.tailwatch.api;

import org.osgi.annotation.versioning.ProviderType;

/** A reading's conditional MVaR: how much worse the joint loss is under each stress. Stresses are numbered from 0. */
@ProviderType
public interface CmvarView {
    /** The market's fall, if there is a proxy, and then each sector's loss. */
    int stressCount();

    /** {@code market}, or {@code sector_} and a name. */
    String stress(int stress);

    /** The status of a stress's cut-off. */
    ValueStatus status(int stress);

    /** The MVaR at {@code cmvar.alpha} under no stress, in standard deviations. */
    double plainCutoffOr(double fallback);

    /** The same under a stress. */
    double cutoffOr(int stress, double fallback);

    /** By what share that is above the plain cut-off. */
    double cmvarOr(int stress, double fallback);
}
