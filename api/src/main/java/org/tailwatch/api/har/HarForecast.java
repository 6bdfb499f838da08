package org.tailwatch.api.har;

import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/** A fitted model and its forecast. */
@ProviderType
public interface HarForecast {
    /** How many days entered the regression. */
    int observations();

    /** The name of each coefficient: {@code constant}, then those of the {@link HarModel}. */
    List<String> terms();

    /** The coefficients, in the order of {@link #terms()}. */
    List<Double> coefficients();

    /** Their Newey–West standard errors, with 60 lags. */
    List<Double> standardErrors();

    /** The share of the target's variance that the fit explains. */
    double rSquared();

    /** The forecast of mean daily variance, in the units of the series. */
    double forecast();

    /** Whether the forecast is positive and within a factor of four of the range of the instrument's series. */
    boolean isPlausible();
}
