package org.tailwatch.api.selfexciting;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ProviderType;

/**
 * Simulates, filters and learns the model. It is thread-safe. A parameter that is not given has its published value;
 * one that is out of range, or makes the model not stationary, is an {@link IllegalArgumentException}.
 */
@ProviderType
public interface SelfExcitingService {
    /** How well volatility forecasts tracked the realized volatility of the latest 21 days. */
    @ProviderType
    interface ForecastScore {
        /** The root mean squared error. */
        double rmse();

        /** Of the Mincer–Zarnowitz regression of the outcome on the forecast. */
        double rSquared();

        /** Diebold and Mariano's statistic on that regression's residuals: positive if they beat the benchmark's, and none if they equal it. */
        OptionalDouble dieboldMariano();
    }

    /** The paper's posterior means for the S&amp;P 500 of 1980 to 2012. */
    Map<String, Double> publishedParameters();

    /** Daily log returns. */
    double[] simulate(Map<String, Double> parameters, int days, long seed);

    /**
     * Starts a filter.
     *
     * @param parameters one set, or equally likely draws from a posterior, which share the particles
     * @param alpha the probability of value at risk
     */
    JumpFilter filter(List<Map<String, Double>> parameters, int particles, double alpha, long seed);

    /** The outlook from a state that is taken as known. */
    JumpOutlook outlookAt(Map<String, Double> parameters, double diffusionVariance, double intensity, double alpha);

    /** Starts from the paper's priors. */
    Learner learner(LearningPlan plan);

    /**
     * Goes on from a checkpoint of this or any earlier version, and leaves the stream open.
     *
     * @throws IOException also if it is no checkpoint, is damaged, or is of a newer format
     */
    Learner resume(InputStream checkpoint) throws IOException;

    /** Scores yearly volatilities, each forecast at the close of its own day for the next. It needs 63 days. */
    ForecastScore score(double[] logReturns, double[] forecasts, double[] benchmark);

    /** Such forecasts from a GARCH(1,1) that is fitted to all the returns. */
    double[] garchForecasts(double[] logReturns);
}
