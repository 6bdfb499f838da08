package org.tailwatch.api.selfexciting;

import org.osgi.annotation.versioning.ProviderType;

/** A posterior mean with its 90% credible band. */
@ProviderType
public interface Band {
    /** The posterior mean. For a rare jump it can lie outside the band. */
    double mean();

    /** The 5% quantile. */
    double q05();

    /** The 95% quantile. */
    double q95();
}
