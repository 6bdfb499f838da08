package org.tailwatch.models.mvar;

import java.util.Arrays;
import java.util.Optional;
import org.tailwatch.models.numerics.Vectors;
import org.tailwatch.models.volatility.RecentReturns;
import org.tailwatch.models.volatility.Sgarch;

/** On the fit lane: the law of the next bar's standardised returns, from an S-GARCH model and the latest bars. */
public final class ForecastTails {
    private static final int FILTER_BARS = 500;

    private final Sgarch.Forecast forecast;
    private final JointTails tails;

    public ForecastTails(double[] model, RecentReturns returns) {
        Sgarch sgarch = new Sgarch(model);
        forecast = sgarch.forecast(GarchScales.filled(returns, FILTER_BARS));
        tails = new JointTails(forecast.correlations().matrix(), sgarch.freedom(), JointTails.QUICK_POINTS);
    }

    public JointTails tails() {
        return tails;
    }

    public boolean isRepaired() {
        return forecast.correlations().isRepaired();
    }

    /** The direction without the series that have no variance; nothing if none is left. */
    public Optional<double[]> live(double[] direction) {
        double[] live = new double[forecast.deviations().length];
        Arrays.setAll(live, i -> i < direction.length && forecast.deviations()[i] > 0 ? direction[i] : 0);
        return Vectors.gross(live) > 0 ? Optional.of(live) : Optional.empty();
    }
}
