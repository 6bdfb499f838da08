package org.tailwatch.analytics.mvar;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.mvar.ForecastTails;
import org.tailwatch.models.mvar.GarchScales;
import org.tailwatch.models.mvar.Projection;
import org.tailwatch.models.mvar.SampleMvar;
import org.tailwatch.models.numerics.Vectors;
import org.tailwatch.models.volatility.RecentReturns;

/** Normal or t CMVaR, integrated after each day and whenever the direction turns. */
final class ParametricCmvar implements Fit {
    // A result is the plain cut-off, each stress's cut-off and dependence, and the direction that it was made for.
    private static final int FIELDS_PER_STRESS = 2;

    private final GarchScales scales;
    private final double alpha;
    private final Projection book;
    private final Column plainCutoffColumn;
    private final Stress[] stresses;
    private final FitHandle handle;
    private final double[] direction;

    private final RecentReturns capturedReturns;
    private final double[] capturedDirection;
    private final double[][] capturedGivens;
    private double[] capturedModel = {};

    ParametricCmvar(AnalyticContext context, GarchScales scales, double alpha) {
        this.scales = scales;
        this.alpha = alpha;
        int width = context.priceSymbols().size();
        book = new Projection(MathArrays.natural(context.instrumentCount()));
        plainCutoffColumn = context.column(Columns.CMVAR_PLAIN_CUTOFF);
        stresses = Stress.allOf(context);
        direction = new double[width];
        capturedReturns = scales.newReturns(width);
        capturedDirection = new double[width];
        capturedGivens = new double[stresses.length][width];
        handle = context.fit(this);
    }

    void aim(double[] positions) {
        if (!book.isAimedAt(positions)) {
            book.aim(positions);
            book.copyDirectionTo(direction);
            for (Stress stress : stresses) {
                stress.given().aim(positions);
            }
            clear(book.hasMembers() ? ValueStatus.WARMING_UP : ValueStatus.NOT_APPLICABLE);
            refresh();
        }
    }

    void onTrial(double[] proposed) {
        if (!book.isAimedAt(proposed)) {
            clear(ValueStatus.NOT_APPLICABLE);
        }
    }

    void refresh() {
        if (scales.hasModel()) {
            handle.request();
        }
    }

    @Override
    public void capture() {
        scales.returns().copyTo(capturedReturns);
        capturedModel = scales.model();
        book.copyDirectionTo(capturedDirection);
        for (int k = 0; k < stresses.length; k++) {
            stresses[k].given().copyDirectionTo(capturedGivens[k]);
        }
    }

    @Override
    public double[] compute() {
        ForecastTails forecast = new ForecastTails(capturedModel, capturedReturns);
        double[] fields = Vectors.filled(1 + FIELDS_PER_STRESS * stresses.length, Double.NaN);
        forecast.live(capturedDirection).ifPresent(live -> {
            fields[0] = forecast.tails().cutoff(live, alpha);
            IntStream.range(0, stresses.length)
                    .forEach(k -> forecast.live(capturedGivens[k]).ifPresent(given -> {
                        SampleMvar.Conditional tail = forecast.tails().conditional(live, fields[0], given, alpha);
                        fields[1 + FIELDS_PER_STRESS * k] = tail.conditionalCutoff();
                        fields[2 + FIELDS_PER_STRESS * k] = tail.dependence();
                    }));
        });
        return MathArrays.concatenate(fields, capturedDirection);
    }

    @Override
    public void install(double[] result) {
        if (Arrays.equals(direction, 0, direction.length, result, result.length - direction.length, result.length)) {
            plainCutoffColumn.set(result[0], statusOf(result[0], book));
            for (int k = 0; k < stresses.length; k++) {
                double cutoff = result[1 + FIELDS_PER_STRESS * k];
                stresses[k].publish(
                        statusOf(cutoff, stresses[k].given()), result[0], cutoff, result[2 + FIELDS_PER_STRESS * k]);
            }
        }
    }

    void keepState(StateKeeper state) {
        book.keepState(state, Reshape.NONE);
        state.keep(direction);
        for (Stress stress : stresses) {
            stress.given().keepState(state, Reshape.NONE);
        }
    }

    private void clear(ValueStatus reason) {
        plainCutoffColumn.clear(reason);
        for (Stress stress : stresses) {
            stress.clear(reason);
        }
    }

    private static ValueStatus statusOf(double cutoff, Projection tail) {
        return !Double.isNaN(cutoff)
                ? ValueStatus.OK
                : tail.hasMembers() ? ValueStatus.ZERO_VARIANCE : ValueStatus.NOT_APPLICABLE;
    }
}
