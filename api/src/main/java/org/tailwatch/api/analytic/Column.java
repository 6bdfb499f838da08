package org.tailwatch.api.analytic;

import org.osgi.annotation.versioning.ProviderType;
import org.tailwatch.api.ValueStatus;

/** Where an analytic puts one number. Only for use on the bar lane, from the analytic's own callbacks. */
@ProviderType
public interface Column {
    /** Sets a number that is {@link ValueStatus#OK}. One that is not finite reads as failed. */
    void set(double value);

    /** Sets a number with its status. With a status that has no value, the number is ignored. */
    void set(double value, ValueStatus status);

    /** Says that there is no number, and why. */
    void clear(ValueStatus reason);
}
