package org.tailwatch.models.har;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.tailwatch.models.numerics.PortableMath;

/**
 * Fits the log parsimonious model for every target and horizon of a book. The result is one flat array, with an entry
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
    static final int ENTRY_LENGTH = 9;

    private static final int MIN_OBSERVATIONS = 30;
    private static final double[] NO_SERIES = {};

    private BookHarFit() {}

    /** Overlapping targets carry less information, so a longer horizon waits for more of them. */
    public static boolean hasEnoughDays(int fullDays, int horizonDays) {
        return HarRegression.observations(fullDays, horizonDays) >= MIN_OBSERVATIONS + 2 * (horizonDays - 1);
    }

    public static double[] fit(HarLayout layout, DailyVariances history) {
        double[][] series = IntStream.range(0, layout.seriesCount())
                .mapToObj(history::fullDays)
                .toArray(double[][]::new);
        int horizons = HarLayout.HORIZON_DAYS.size();
        double[] model = new double[layout.targetCount() * horizons * ENTRY_LENGTH];
        for (int target = 0; target < layout.targetCount(); target++) {
            double[] own = series[layout.ownSeries(target)];
            if (!hasEnoughDays(own.length, 1)) {
                continue;
            }
            double[] sector = sameDays(series, layout.sectorSeries(target), own.length);
            double[] market = sameDays(series, layout.marketSeries(target), own.length);
            // A term that repeats another is dropped, as when the portfolio is the market proxy itself.
            List<Candidate> candidates = List.of(
                    new Candidate(own, sector, market),
                    new Candidate(own, sector, NO_SERIES),
                    new Candidate(own, NO_SERIES, market),
                    new Candidate(own, NO_SERIES, NO_SERIES));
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
            return NO_SERIES;
        }
        return Arrays.copyOfRange(series[index], series[index].length - days, series[index].length);
    }

    /** One choice of terms, whose regressors are built only if it is tried. */
    private static final class Candidate {
        private final double[] own;
        private final double[] sector;
        private final double[] market;
        private @Nullable HarRegression regression;

        Candidate(double[] own, double[] sector, double[] market) {
            this.own = own;
            this.sector = sector;
            this.market = market;
        }

        boolean fitInto(int horizonDays, double[] model, int offset) {
            Optional<HarRegression.Fitted> fitted = regression().fit(horizonDays);
            if (fitted.isEmpty()) {
                return false;
            }
            double[] coefficients = fitted.get().regression().coefficients();
            System.arraycopy(coefficients, 0, model, offset + CONSTANT, SECTOR - CONSTANT);
            model[offset + CONSTANT] += PortableMath.log(fitted.get().smearing());
            model[offset + SECTOR] = sector.length > 0 ? coefficients[SECTOR - CONSTANT] : 0;
            model[offset + MARKET] = market.length > 0 ? coefficients[coefficients.length - 1] : 0;
            return true;
        }

        private HarRegression regression() {
            if (regression == null) {
                List<HarTerm> terms = new ArrayList<>(HarTerm.baseAnd());
                if (sector.length > 0) {
                    terms.add(HarTerm.S1);
                }
                if (market.length > 0) {
                    terms.add(HarTerm.M1_LESS_M22);
                }
                regression = new HarRegression(terms, own, sector, market, true);
            }
            return regression;
        }
    }
}
