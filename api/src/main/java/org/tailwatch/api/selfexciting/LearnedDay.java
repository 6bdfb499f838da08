package org.tailwatch.api.selfexciting;

import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** What had been learned by one close, from the returns up to it. */
@ProviderType
public interface LearnedDay {
    /** The day's return. */
    double logReturn();

    /** Of the returns so far. The difference between two models' is the log of their Bayes factor. */
    double logMarginalLikelihood();

    /** Each parameter's posterior. One that the model lacks is 0. */
    Map<String, Band> posterior();

    /** It allows for what is not known of the parameters. */
    JumpOutlook outlook();
}
