package org.tailwatch.models.allocation;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.models.har.HarRegression;
import org.tailwatch.models.har.HarTerm;
import org.tailwatch.models.numerics.LeastSquares;
import org.tailwatch.models.numerics.SeeminglyUnrelated;
import org.tailwatch.models.numerics.Vectors;

/** A HAR equation for each of some series, with yesterday's own-jump and multi-jump dummies, fitted as one system. */
final class JumpSystem {
    private static final int FIRST_DAY = HarTerm.MONTH_DAYS - 1;

    /** The mean of the multi-jump dummy's coefficients, with White's error. */
    record Effect(double mean, double error) {}

    private final List<double[]> records;
    private final int firstSeries;
    private final int seriesCount;
    private final double[] multiJumps;

    JumpSystem(List<double[]> records, int firstSeries, int seriesCount) {
        this.records = records;
        this.firstSeries = firstSeries;
        this.seriesCount = seriesCount;
        multiJumps = yesterdays(field(0));
    }

    int events() {
        return (int) StatUtils.sum(multiJumps);
    }

    /** Nothing if there is no multi-jump, or no series that varies. */
    Optional<Effect> meanEffect() {
        List<SeeminglyUnrelated.Equation> equations = IntStream.range(firstSeries, firstSeries + seriesCount)
                .mapToObj(this::equation)
                .flatMap(Optional::stream)
                .toList();
        if (equations.isEmpty()) {
            return Optional.empty();
        }
        SeeminglyUnrelated system = new SeeminglyUnrelated(equations);
        double[] weights = new double[system.coefficients().length];
        for (int i = 0; i < equations.size(); i++) {
            weights[system.indexOf(i, equations.get(i).columns().length - 1)] = 1.0 / equations.size();
        }
        return Optional.of(new Effect(
                MathArrays.linearCombination(weights, system.coefficients()), system.standardError(weights)));
    }

    /** The multi-jump dummy comes last. The series' own dummy is dropped if it is all zero, or says the same. */
    private Optional<SeeminglyUnrelated.Equation> equation(int series) {
        double[] recorded = field(Panel.valueIndex(series));
        // A series that begins late would say that the multi-jumps before it had no effect.
        if (Arrays.stream(recorded).limit(HarTerm.MONTH_DAYS).noneMatch(Double::isFinite)) {
            return Optional.empty();
        }
        double[] values = withGapsFilled(recorded);
        double[] target = Arrays.copyOfRange(values, FIRST_DAY + 1, values.length);
        double[] ones = Vectors.filled(target.length, 1);
        double[] daily = yesterdays(values);
        double[] weekly = HarRegression.trailingMeans(values, HarTerm.WEEK_DAYS, target.length);
        double[] monthly = HarRegression.trailingMeans(values, HarTerm.MONTH_DAYS, target.length);
        double[] ownJumps = yesterdays(field(Panel.valueIndex(series) + 1));
        return Stream.of(
                        new double[][] {ones, daily, weekly, monthly, ownJumps, multiJumps},
                        new double[][] {ones, daily, weekly, monthly, multiJumps})
                .filter(columns -> LeastSquares.fit(columns, target)
                        .filter(fit -> fit.rSquared() < 1 - 1e-9)
                        .isPresent())
                .findFirst()
                .map(columns -> new SeeminglyUnrelated.Equation(columns, target));
    }

    private double[] field(int index) {
        return records.stream().mapToDouble(record -> record[index]).toArray();
    }

    private static double[] yesterdays(double[] values) {
        return Arrays.copyOfRange(values, FIRST_DAY, values.length - 1);
    }

    /** A day with no value takes the one before, or at the start the first there is. */
    private static double[] withGapsFilled(double[] values) {
        double last = Arrays.stream(values).filter(Double::isFinite).findFirst().orElse(Double.NaN);
        for (int day = 0; day < values.length; day++) {
            last = Double.isFinite(values[day]) ? values[day] : last;
            values[day] = last;
        }
        return values;
    }
}
