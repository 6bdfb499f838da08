package org.tailwatch.api.har;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Tests and compares HAR models. It is thread-safe and allocates, and refuses what {@link HarForecastService#forecast}
 * does.
 */
@ProviderType
public interface HarStudyService {
    /** A Wald test with the Newey–West covariance. */
    @ProviderType
    interface DropTest {
        /** The statistic over the number of terms. */
        double f();

        /** The chance of so large a statistic if all their coefficients are zero. */
        double pValue();
    }

    /**
     * Tests whether some of a model's terms can be dropped.
     *
     * @param terms named as in {@link HarForecast#terms}
     */
    DropTest dropTest(HarSeries series, HarModel model, HarScale scale, int horizonDays, List<String> terms);

    /**
     * Sets a model against the base model in levels, out of sample. Both are fitted again each day, on the targets that
     * are complete by then.
     *
     * @param firstFitDays how many days are known at the first forecast
     * @param windowDays the most observations in a fit; {@link Integer#MAX_VALUE} for all
     */
    HarComparison compare(
            HarSeries series, HarModel model, HarScale scale, int horizonDays, int firstFitDays, int windowDays);

    /**
     * The same for forecasts that were made elsewhere, such as a book's.
     *
     * @param forecasts for each day of the series, the mean variance over the horizon that begins with it; NaN if there is none
     */
    HarComparison compare(HarSeries series, double[] forecasts, int horizonDays, int firstFitDays, int windowDays);
}
