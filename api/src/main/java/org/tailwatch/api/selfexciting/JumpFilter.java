package org.tailwatch.api.selfexciting;

import org.osgi.annotation.versioning.ProviderType;

/** A particle filter that is given one day at a time, by one thread at a time. */
@ProviderType
public interface JumpFilter {
    /** Takes the next day's log return. */
    JumpOutlook step(double logReturn);

    /** Of the returns so far. With several sets of parameters, it is the mean of theirs. */
    double logLikelihood();
}
