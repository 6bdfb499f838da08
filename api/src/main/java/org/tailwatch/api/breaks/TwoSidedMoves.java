package org.tailwatch.api.breaks;

import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** Daily returns as a hidden move up less a hidden move down. Arrays are copies, with an entry for each return. */
@ProviderType
public interface TwoSidedMoves {
    /** The matrix G as {@code g11 g12 g21 g22}, the moves' noise variances {@code qx qy}, and the return's, {@code v}. */
    Map<String, Double> parameters();

    /** Of the returns. Very different parameters can have the same, so compare fits by this. */
    double logLikelihood();

    /** The moves up, never negative. */
    double[] up();

    /** The moves down, never negative. */
    double[] down();

    /** What the truncated means were multiplied by. It is fitted on all the days. */
    double slope();

    /** Of up less down, against the returns. */
    double meanSquaredError();

    /** The largest distance between the distributions of those two. */
    double kolmogorovSmirnov();

    /** Its p-value. A large one says that the fit has the returns' distribution. */
    double kolmogorovSmirnovP();
}
