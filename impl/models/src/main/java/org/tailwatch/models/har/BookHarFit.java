package org.tailwatch.models.har;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.Samples;

/**
 * Fits the log parsimonious model, with or without the absolute variation, for every target and horizon. The result is one flat array, with an entry
 * of the fields below for each; an entry that could not be fitted is all zeros.
 */
public final class BookHarFit {
    static final int FITTED_ON_DAY = 0;
    static final int SMALLEST_VARIANCE = 1;
    static final int LARGEST_VARIANCE = 2;

    /** Includes the log of the smearing factor. */
    static final int CONSTANT = 3;

    static final int DAILY = 4;
    static final int WEEKLY = 5;
    static final int MONTHLY = 6;
    static final int SECTOR = 7;
    static final int MARKET = 8;
    static final int ABSOLUTE = 9;
    static final int ENTRY_LENGTH = 10;

    private static final int MIN_OBSERVATIONS = 30;

    private BookHarFit() {}

    /** Overlapping targets carry less information, so a longer horizon waits for more of them. */
    public static boolean hasEnoughDays(int fullDays, int horizonDays) {
        return HarRegression.observations(fullDays, horizonDays) >= MIN_OBSERVATIONS + 2 * (horizonDays - 1);
    }

    public static double[] fit(HarLayout layout, DailyVariances history, boolean usesAbsolute) {
        double[][] series = IntStream.range(0, layout.seriesCount())
                .mapToObj(history::fullDays)
                .toArray(double[][]::new);
        int horizons = HarLayout.HORIZON_DAYS.size();
        double[] model = new double[layout.targetCount() * horizons * ENTRY_LENGTH];
        for (int target = 0; target < layout.targetCount(); target++) {
            double[] own = series[target];
            if (!hasEnoughDays(own.length, 1)) {
                continue;
            }
            double[] sector = sameDays(series, layout.sectorSeries(target), own.length);
            double[] market = sameDays(series, layout.marketSeries(target), own.length);
            double[] absolute =
                    sameDays(series, usesAbsolute ? layout.absoluteSeries(target) : HarLayout.NONE, own.length);
            List<Candidate> candidates = candidates(own, sector, market, absolute);
            for (int horizon = 0; horizon < horizons; horizon++) {
                int days = HarLayout.HORIZON_DAYS.get(horizon);
                int offset = (target * horizons + horizon) * ENTRY_LENGTH;
                if (hasEnoughDays(own.length, days)
                        && candidates.stream().anyMatch(candidate -> candidate.fitInto(days, model, offset))) {
                    model[offset + FITTED_ON_DAY] = history.daysAdded();
                    model[offset + SMALLEST_VARIANCE] = StatUtils.min(own);
                    model[offset + LARGEST_VARIANCE] = StatUtils.max(own);
                }
            }
        }
        return model;
    }

    /** The latest days of a companion series, or none if it began later than the target. */
    private static double[] sameDays(double[][] series, int index, int days) {
        if (index == HarLayout.NONE || series[index].length < days) {
            return HarInputs.NONE;
        }
        return Arrays.copyOfRange(series[index], series[index].length - days, series[index].length);
    }

    /** A term that repeats another is dropped, as when the portfolio is the market proxy, or a day has one return. */
    private static List<Candidate> candidates(double[] own, double[] sector, double[] market, double[] absolute) {
        double[] none = HarInputs.NONE;
        double[] used = absolute.length == 0 || Samples.isFlat(MathArrays.ebeDivide(absolute, own)) ? none : absolute;
        return Stream.of(
                        new double[][] {sector, market, used},
                        new double[][] {sector, none, used},
                        new double[][] {none, market, used},
                        new double[][] {none, none, used},
                        new double[][] {none, none, none})
                .map(series -> new Candidate(new HarInputs(own, series[0], series[1], none, none, series[2])))
                .toList();
    }

    /** One choice of terms, whose regressors are built only if it is tried. */
    private static final class Candidate {
        private final HarInputs inputs;
        private final List<HarTerm> terms;
        private @Nullable HarRegression regression;

        Candidate(HarInputs inputs) {
            this.inputs = inputs;
            terms = HarTerm.ofBook(inputs);
        }

        boolean fitInto(int horizonDays, double[] model, int offset) {
            regression = regression == null ? new HarRegression(terms, inputs, true) : regression;
            Optional<HarRegression.Fitted> fitted = regression.fit(horizonDays);
            if (fitted.isEmpty()) {
                return false;
            }
            double[] coefficients = fitted.get().regression().coefficients();
            System.arraycopy(coefficients, 0, model, offset + CONSTANT, SECTOR - CONSTANT);
            model[offset + CONSTANT] += PortableMath.log(fitted.get().smearing());
            model[offset + SECTOR] = coefficientOf(HarTerm.S1, coefficients);
            model[offset + MARKET] = coefficientOf(HarTerm.M1_LESS_M22, coefficients);
            model[offset + ABSOLUTE] = coefficientOf(HarTerm.A1, coefficients);
            return true;
        }

        private double coefficientOf(HarTerm term, double[] coefficients) {
            return terms.contains(term) ? coefficients[1 + terms.indexOf(term)] : 0;
        }
    }
}
