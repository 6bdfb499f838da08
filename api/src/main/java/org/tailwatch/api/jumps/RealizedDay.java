package org.tailwatch.api.jumps;

import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ProviderType;

/** One instrument's variation over one day. A number is empty where the day is too short or too flat to define it. */
@ProviderType
public interface RealizedDay {
    /** The sum of squared returns. */
    double realizedVariance();

    /** Bipower variation, which a jump hardly moves. */
    OptionalDouble bipowerVariation();

    /** Bipower variation with returns beyond three local standard deviations set to zero. */
    OptionalDouble thresholdBipowerVariation();

    /** The ratio-max jump statistic of Barndorff-Nielsen and Shephard: standard normal with no jump, one-sided. */
    OptionalDouble bns();

    /** The same statistic with the threshold correction of Corsi, Pirino and Renò. */
    OptionalDouble cpr();

    /** The largest absolute return over √(bipower variation / n), as Andersen, Bollerslev and Dobrev test it. */
    OptionalDouble abd();

    /** Tripower quarticity. */
    OptionalDouble tripowerQuarticity();

    /** The p-value of the null that the day has no jump. */
    OptionalDouble pValue(JumpTest test);

    /** The variance around each return, with jumps left out. */
    double[] localVariances();
}
