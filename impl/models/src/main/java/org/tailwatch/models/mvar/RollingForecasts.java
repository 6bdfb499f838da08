package org.tailwatch.models.mvar;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.numerics.DecayingMeans;
import org.tailwatch.models.numerics.Samples;
import org.tailwatch.models.volatility.IntradayPattern;
import org.tailwatch.models.volatility.Sgarch;

/** Runs a book's own model through a sample, one bar at a time and with its fits in turn. */
public final class RollingForecasts {
    /** For each bar of the sample: its projection; the same if it was judged, and the forecast before it; or else NaN. */
    public record Forecasts(
            double[] allProjections,
            double[] projections,
            double[] cutoffs,
            double[] scores,
            int repairs,
            int unconvergedFits) {}

    private final double[][] returns;
    private final int[] minutesOfDay;
    private final double[] positions;
    private final double[] multiples;
    private final double alpha;
    private final int window;
    private int repairs;
    private int unconvergedFits;

    /** Takes one series for each instrument, NaN where stale. Those that the direction leaves out are ignored. */
    public RollingForecasts(double[][] returns, int[] minutesOfDay, double[] direction, double alpha, int window) {
        int bars = SampleMvar.requireFit(returns, direction);
        Samples.requireProbability("alpha", alpha);
        if (minutesOfDay.length != bars
                || IntStream.of(minutesOfDay)
                        .anyMatch(minute -> minute < 0 || minute >= IntradayPattern.MINUTES_PER_DAY)) {
            throw new IllegalArgumentException(
                    "each of the " + bars + " returns needs a minute of the day, from 0 to 1439");
        }
        if (window < DecayingMeans.READY_COUNT || window >= bars) {
            throw new IllegalArgumentException("the window must be at least " + DecayingMeans.READY_COUNT
                    + " and shorter than the sample of " + bars + " returns, not " + window);
        }
        int[] used = IntStream.range(0, direction.length)
                .filter(i -> direction[i] != 0)
                .toArray();
        IntStream.of(used).forEach(i -> Samples.staleAsZero("series " + i, returns[i]));
        this.returns = IntStream.of(used).mapToObj(i -> returns[i]).toArray(double[][]::new);
        this.minutesOfDay = minutesOfDay;
        this.alpha = alpha;
        this.window = window;
        positions = IntStream.of(used).mapToDouble(i -> -direction[i]).toArray();
        multiples = Arrays.stream(positions).map(Math::abs).toArray();
    }

    public Forecasts empirical(TailSpec.Rule kind) {
        Scales scales = kind != TailSpec.Rule.HISTORICAL
                ? new AdaptiveScales(returns.length, returns.length, window, 0)
                : new WindowScales(returns.length, window, 0);
        StandardisedBars.Cursor history = scales.history().newCursor();
        Projection projection = new Projection(MathArrays.natural(multiples.length), multiples);
        LiveMvar model = new LiveMvar(new TailSpec(kind, returns.length, window, alpha), scales, history, projection);
        model.scoreEveryBar();
        Optional<LiveCutoff.Refit> weights = model.newRefit();
        return run(
                scales,
                history,
                model,
                bar -> weights.filter(LiveCutoff.Refit::isDue).ifPresent(fit -> {
                    fit.capture();
                    fit.install(fit.compute());
                }));
    }

    public Forecasts parametric(boolean student) {
        GarchScales scales = new GarchScales(returns.length, window);
        StandardisedBars.Cursor history = scales.history().newCursor();
        ParametricMvar model = new ParametricMvar(scales, history, multiples, alpha);
        return run(scales, history, model, bar -> {
            boolean refits = scales.takeDueRefit();
            if (refits) {
                Sgarch fitted = scales.fit(scales.returns(), 0, student);
                unconvergedFits += fitted.unconvergedFits();
                scales.install(fitted.fields());
            }
            if (scales.hasModel()
                    && bar + 1 >= window
                    && (refits || bar + 1 == window || (bar + 1) % ParametricMvar.REFRESH_BARS == 0)) {
                ForecastTails forecast = new ForecastTails(scales.model(), scales.returns());
                repairs += model.install(ParametricMvar.integrate(forecast, model.direction(), alpha)) ? 1 : 0;
            }
        });
    }

    private Forecasts run(Scales scales, StandardisedBars.Cursor history, TailModel model, IntConsumer afterBar) {
        double[][] columns = new double[4][minutesOfDay.length];
        Stream.of(columns).forEach(column -> Arrays.fill(column, Double.NaN));
        ReturnRow row = new ReturnRow(returns.length);
        model.aim(new Portfolio(positions));
        for (int bar = 0; bar < minutesOfDay.length; bar++) {
            for (int i = 0; i < returns.length; i++) {
                row.spanBars()[i] = Double.isNaN(returns[i][bar]) ? 0 : 1;
                row.logReturns()[i] = Double.isNaN(returns[i][bar]) ? 0 : returns[i][bar];
            }
            row.prepare();
            double cutoff = bar >= window && model.expectedTailCount() > 0 ? model.cutoff() : Double.NaN;
            scales.add(minutesOfDay[bar], row);
            history.advance();
            model.catchUp();
            columns[3][bar] = model.projection().exists() ? model.projection().value() : Double.NaN;
            if (Double.isFinite(cutoff) && model.projection().exists()) {
                columns[0][bar] = model.projection().value();
                columns[1][bar] = cutoff;
                columns[2][bar] = model.score();
            }
            afterBar.accept(bar);
        }
        return new Forecasts(columns[3], columns[0], columns[1], columns[2], repairs, unconvergedFits);
    }
}
