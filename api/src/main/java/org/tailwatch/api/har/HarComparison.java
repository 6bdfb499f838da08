package org.tailwatch.api.har;

import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ProviderType;

/** A model's forecasts beside those of the base model in levels. */
@ProviderType
public interface HarComparison {
    /** Which forecasts count. */
    enum Days {
        /** All of them. */
        ALL,
        /** The half made after the calmer months, by the mean variance of the 22 days before. */
        CALM,
        /** The other half. */
        STRESSED
    }

    /** One loss function's mean for both models. */
    @ProviderType
    interface Loss {
        /** The model's. */
        double model();

        /** The base model's. */
        double base();

        /** Diebold and Mariano's statistic, negative if the model does better; empty if the two do not differ. */
        OptionalDouble statistic();

        /** Its two-sided p-value. */
        OptionalDouble pValue();
    }

    /** How many forecasts were made. */
    int forecasts();

    /** How many of the model's were not positive, and were replaced by the smallest target so far. */
    int replacedForecasts();

    /** The model's forecast for each day that is judged, oldest first; NaN where it has none. */
    double[] forecastValues();

    /** The mean variance that followed each. */
    double[] outcomeValues();

    /** Squared errors. */
    Loss mse(Days days);

    /** outcome / forecast − ln(outcome / forecast) − 1, over the days whose outcome is not zero. */
    Loss qlike(Days days);
}
