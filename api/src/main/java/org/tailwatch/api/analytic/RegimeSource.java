package org.tailwatch.api.analytic;

import org.osgi.annotation.versioning.ProviderType;

/** Tells a book's analytics of a new regime. Only for use on the bar lane, from the analytic's own callbacks. */
@ProviderType
public interface RegimeSource {
    /** They hear of it through {@link Analytic#onNewRegime}, with these figures, just before the next bar. */
    void announce(int days, long bars);
}
