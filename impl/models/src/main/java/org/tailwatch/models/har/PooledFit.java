package org.tailwatch.models.har;

import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.tailwatch.models.numerics.PortableMath;

/**
 * The pooled regressions, as running sums of cross-products and the slopes that solve them, all in one flat array. A day
 * adds one row for each series, so its cost does not depend on the history. Each horizon is solved twice from the same sums.
 */
final class PooledFit {
    static final int HORIZONS = HarLayout.HORIZON_DAYS.size();

    /** When a forecast is made. */
    enum Time {
        /** Before the gap is known. */
        EVENING(PooledTerm.FIRST_OF_GAP, EVENING_MODEL),
        MORNING(PooledTerm.COUNT, MORNING_MODEL);

        private final int termCount;
        private final int offset;

        Time(int termCount, int offset) {
            this.termCount = termCount;
            this.offset = offset;
        }
    }

    private static final int TERMS = PooledTerm.COUNT;

    // The head of the array.
    private static final int LEARNED_DAYS = 0;
    private static final int WEIGHT_DAYS = 1;
    private static final int FIRST_HORIZON = 2;

    // One model. The surprises are the sum of outcome / exp(fit), whose mean maps a fit in logs back.
    private static final int SLOPES = 0;
    private static final int LOG_SMEARING = TERMS;
    private static final int SURPRISES = TERMS + 1;
    private static final int MODEL_LENGTH = TERMS + 2;

    // One horizon. All from the rows on are sums that decay.
    private static final int EVENING_MODEL = 0;
    private static final int MORNING_MODEL = MODEL_LENGTH;
    private static final int ROWS = 2 * MODEL_LENGTH;
    private static final int MOMENTS = ROWS + 1;
    private static final int PRODUCTS = MOMENTS + TERMS;
    private static final int HORIZON_LENGTH = PRODUCTS + TERMS * (TERMS + 1) / 2;

    // The ridge pulls toward the prior slopes. Outcomes of h days overlap, so it is h times as strong for them.
    private static final double RIDGE = 60;
    // A term that all series share is observed once a day, however many rows repeat it.
    private static final double RIDGE_PER_SERIES = 10;
    private static final double PRIOR_SMEARING = 1.1;
    private static final double PRIOR_ROWS = 50;
    private static final double LARGEST_SURPRISE = 50;

    private final double[] values;

    /** Makes a fit with the prior slopes. */
    PooledFit() {
        this(new double[start(HORIZONS)]);
        for (int horizon = 0; horizon < HORIZONS; horizon++) {
            solve(horizon);
        }
    }

    private PooledFit(double[] values) {
        this.values = values;
    }

    PooledFit copy() {
        return new PooledFit(values.clone());
    }

    /** The array itself. */
    double[] values() {
        return values;
    }

    void set(double[] others) {
        System.arraycopy(others, 0, values, 0, values.length);
    }

    /** How many days had closed when it was fitted. */
    int learnedDays() {
        return (int) values[LEARNED_DAYS];
    }

    double slope(int horizon, Time time, PooledTerm term) {
        return values[start(horizon) + time.offset + SLOPES + term.at];
    }

    /** Writes a row of terms for each horizon. */
    void copyEveningSlopes(double[] slopes) {
        for (int horizon = 0; horizon < HORIZONS; horizon++) {
            System.arraycopy(values, start(horizon) + EVENING_MODEL + SLOPES, slopes, horizon * TERMS, TERMS);
        }
    }

    /** The log of a forecast over its series' centre. */
    double predict(int horizon, Time time, double[] own, double[] common) {
        return predictFromFirst(time.termCount, horizon, time, own, common);
    }

    /** The part of an evening's prediction that no bar moves. */
    double predictFixedPart(int horizon, double[] own, double[] common) {
        return predictFromFirst(PooledTerm.FIRST_OF_BAR, horizon, Time.EVENING, own, common);
    }

    /** Adds the outcomes that have become complete, and solves again. It allocates. */
    void learn(PooledDays days, int windowDays) {
        for (int day = Math.max(learnedDays(), days.oldest()); day < days.count(); day++) {
            double keptDays =
                    Math.min(values[WEIGHT_DAYS] * (1 - 1.0 / windowDays), days.count() - days.firstOfRegime());
            decay(keptDays == 0 ? 0 : keptDays / values[WEIGHT_DAYS]);
            values[WEIGHT_DAYS] = keptDays + 1;
            for (int horizon = 0; horizon < HORIZONS; horizon++) {
                int firstDay = day + 1 - HarLayout.HORIZON_DAYS.get(horizon);
                if (firstDay >= days.oldest()) {
                    addRows(horizon, days, firstDay, day);
                }
            }
        }
        values[LEARNED_DAYS] = days.count();
        for (int horizon = 0; horizon < HORIZONS; horizon++) {
            solve(horizon);
        }
    }

    private double predictFromFirst(int termCount, int horizon, Time time, double[] own, double[] common) {
        int model = start(horizon) + time.offset;
        double sum = values[model + LOG_SMEARING];
        for (int term = 0; term < termCount; term++) {
            sum += values[model + SLOPES + term] * (own[term] + common[term]);
        }
        return sum;
    }

    private void decay(double factor) {
        for (int horizon = 0; horizon < HORIZONS; horizon++) {
            values[start(horizon) + EVENING_MODEL + SURPRISES] *= factor;
            values[start(horizon) + MORNING_MODEL + SURPRISES] *= factor;
            for (int at = start(horizon) + ROWS; at < start(horizon + 1); at++) {
                values[at] *= factor;
            }
        }
    }

    private void addRows(int horizon, PooledDays days, int firstDay, int lastDay) {
        double[] row = new double[TERMS];
        int returnCount = days.returnCount() * (lastDay + 1 - firstDay);
        for (int series = 0; series < days.width(); series++) {
            double centre = days.get(firstDay, PooledDays.CENTRE, series);
            double outcome = meanVariance(days, series, firstDay, lastDay);
            if (!Double.isNaN(centre + outcome)) {
                for (int term = 0; term < TERMS; term++) {
                    row[term] = days.get(firstDay, term, series);
                }
                double usual = days.get(firstDay, PooledDays.USUAL_VARIANCE, series);
                addRow(
                        start(horizon),
                        row,
                        PortableMath.log(SeriesTerms.steadied(outcome, returnCount, usual)) - centre);
                addSurprise(start(horizon), Time.EVENING, row, centre, outcome);
                addSurprise(start(horizon), Time.MORNING, row, centre, outcome);
            }
        }
    }

    /** NaN unless most of the days were measured. */
    private static double meanVariance(PooledDays days, int series, int firstDay, int lastDay) {
        double sum = 0;
        int count = 0;
        for (int day = firstDay; day <= lastDay; day++) {
            double variance = days.get(day, PooledDays.VARIANCE, series);
            if (variance >= 0) {
                sum += variance;
                count++;
            }
        }
        return 2 * count > lastDay + 1 - firstDay ? sum / count : Double.NaN;
    }

    private void addRow(int start, double[] row, double target) {
        values[start + ROWS]++;
        int at = start + PRODUCTS;
        for (int i = 0; i < TERMS; i++) {
            values[start + MOMENTS + i] += row[i] * target;
            for (int k = 0; k <= i; k++) {
                values[at++] += row[i] * row[k];
            }
        }
    }

    /** It is measured against slopes that have not seen the row. */
    private void addSurprise(int start, Time time, double[] row, double centre, double outcome) {
        double fitted = centre;
        for (int term = 0; term < time.termCount; term++) {
            fitted += values[start + time.offset + SLOPES + term] * row[term];
        }
        values[start + time.offset + SURPRISES] += Math.min(LARGEST_SURPRISE, outcome * PortableMath.exp(-fitted));
    }

    private void solve(int horizon) {
        int start = start(horizon);
        double rowsPerDay = values[start + ROWS] / Math.max(1, values[WEIGHT_DAYS]);
        PooledTerm[] terms = PooledTerm.values();
        for (Time time : Time.values()) {
            double[][] products = new double[time.termCount][time.termCount];
            double[] moments = new double[time.termCount];
            int at = start + PRODUCTS;
            for (int i = 0; i < time.termCount; i++) {
                for (int k = 0; k <= i; k++) {
                    products[i][k] = values[at];
                    products[k][i] = values[at++];
                }
                double ridge = HarLayout.HORIZON_DAYS.get(horizon)
                        * (RIDGE + (terms[i].scope == PooledTerm.Scope.UNIVERSE ? RIDGE_PER_SERIES * rowsPerDay : 0));
                products[i][i] += ridge;
                moments[i] = values[start + MOMENTS + i] + ridge * terms[i].priorSlope(horizon);
            }
            double[] slopes = new CholeskyDecomposition(MatrixUtils.createRealMatrix(products))
                    .getSolver()
                    .solve(new ArrayRealVector(moments, false))
                    .toArray();
            int model = start + time.offset;
            System.arraycopy(slopes, 0, values, model + SLOPES, slopes.length);
            values[model + LOG_SMEARING] = PortableMath.log(
                    (values[model + SURPRISES] + PRIOR_ROWS * PRIOR_SMEARING) / (values[start + ROWS] + PRIOR_ROWS));
        }
    }

    private static int start(int horizon) {
        return FIRST_HORIZON + horizon * HORIZON_LENGTH;
    }
}
