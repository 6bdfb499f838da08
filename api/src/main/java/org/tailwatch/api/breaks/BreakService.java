package org.tailwatch.api.breaks;

import java.util.List;
import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Finds breaks in one to six series of 30 or more values each. It is thread-safe. A series that is constant or too
 * short, or series whose long-run covariance is singular, are an {@link IllegalArgumentException}.
 */
@ProviderType
public interface BreakService {
    /** Fits the hidden moves by likelihood. The same returns always give the same fit. */
    TwoSidedMoves fitMoves(double[] returns);

    /** Filters them at the given {@link TwoSidedMoves#parameters}, whose G must be stable. */
    TwoSidedMoves filterMoves(double[] returns, Map<String, Double> parameters);

    /** The likeliest break, significant or not. */
    CovarianceBreak strongest(double[][] series);

    /** The breaks with a p-value below the level, by binary segmentation, oldest first. */
    List<CovarianceBreak> breaksAtLevel(double[][] series, double level);

    /** The same, for a critical value of your own. */
    List<CovarianceBreak> breaksAbove(double[][] series, double critical);

    /** The statistic that stable data of this shape exceed with the given probability. */
    double criticalValue(int dimensions, int observations, double level);
}
