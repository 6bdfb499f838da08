package org.tailwatch.models.har;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.Samples;
import org.tailwatch.models.numerics.Vectors;

/** Builds regressors for each day that has a month behind it. */
final class HarColumns {
    private final HarInputs inputs;
    private final boolean inLogs;
    private final int count;
    private final Map<String, double[]> prepared = new HashMap<>();

    HarColumns(HarInputs inputs, boolean inLogs) {
        this.inputs = inputs;
        this.inLogs = inLogs;
        count = Math.max(0, inputs.instrument().length - HarRegression.FIRST_DAY);
    }

    double[] constant() {
        return Vectors.filled(count, 1);
    }

    double[] of(HarTerm term) {
        return switch (term) {
            case C1, C5, C22 -> means(own(), term.days());
            case S1, S5, S22 -> means(prepare("sector", inputs.sector()), term.days());
            case M1, M5, M22 -> means(prepare("market", inputs.market()), term.days());
            case M1_LESS_M22 -> MathArrays.ebeSubtract(of(HarTerm.M1), of(HarTerm.M22));
            case A1 -> means(prepare("absolute variation", inputs.absolute()), 1);
            case K1, K5, K22 -> means(continuous(), term.days());
            case J1, J5, J22 -> means(MathArrays.ebeSubtract(own(), continuous()), term.days());
            case Q1 -> noiseTerm();
        };
    }

    /** In levels RV·√RQ, centred. In logs the noise is √RQ / RV, and it acts on the day's distance from its month. */
    private double[] noiseTerm() {
        double[] quarticity = means(check("quarticity", inputs.quarticity(), false), 1);
        double[] variance = means(inputs.instrument(), 1);
        double[] noise = new double[count];
        Arrays.setAll(noise, t -> Math.sqrt(quarticity[t]) / (inLogs ? variance[t] : 1));
        double usual = StatUtils.mean(noise);
        double[] daily = inLogs ? MathArrays.ebeSubtract(of(HarTerm.C1), of(HarTerm.C22)) : variance;
        return IntStream.range(0, count)
                .mapToDouble(t -> daily[t] * (noise[t] - usual))
                .toArray();
    }

    private double[] own() {
        return prepare("instrument", inputs.instrument());
    }

    private double[] continuous() {
        return prepare("continuous part", inputs.continuous());
    }

    private double[] means(double[] series, int days) {
        return HarRegression.trailingMeans(series, days, count);
    }

    private double[] prepare(String name, double[] series) {
        return prepared.computeIfAbsent(name, unused -> {
            double[] values = check(name, series, inLogs).clone();
            for (int day = 0; inLogs && day < values.length; day++) {
                values[day] = PortableMath.log(values[day]);
            }
            return values;
        });
    }

    private double[] check(String name, double[] series, boolean mustBePositive) {
        int days = inputs.instrument().length;
        if (series.length != days) {
            throw new IllegalArgumentException(
                    series.length == 0
                            ? "this model needs a " + name + " series"
                            : "the " + name + " has " + series.length + " days but the instrument has " + days);
        }
        Samples.requireFinite("the " + name, series);
        for (int day = 0; day < days; day++) {
            if (series[day] < 0 || (mustBePositive && series[day] == 0)) {
                throw new IllegalArgumentException("the " + name + " has a variance of " + series[day] + " on full day "
                        + (day + 1) + (mustBePositive ? ", which has no logarithm" : ""));
            }
        }
        return series;
    }
}
