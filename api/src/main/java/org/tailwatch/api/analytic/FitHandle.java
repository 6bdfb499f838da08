package org.tailwatch.api.analytic;

import org.osgi.annotation.versioning.ProviderType;

/** Asks for a {@link Fit} to run. Only for use on the bar lane, from the analytic's own callbacks. */
@ProviderType
public interface FitHandle {
    /** Runs the fit as soon as it is free. Requests made while it is busy merge into one further run. */
    void request();
}
