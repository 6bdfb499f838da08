package org.tailwatch.host.selfexciting;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** What Fulop, Li and Yu (2015) report for their model m1, on S&amp;P 500 puts of 1996 to 2012. */
final class PaperFigures {
    /** Table 5, with the parameters at their posterior mean. */
    static final Premia PREMIA = Premia.stated(3.42, -9.47);

    /** The quotes nearest to its grid of 30 to 152 days and deltas of 0.2 to 0.8. */
    static final FitRange RANGE = new FitRange(15, 167, 0.15);

    /** Over that grid, as its text gives it. */
    static final double ERROR = 0.032;

    // Table 6, in points of volatility: a row for each put delta from 0.2 to 0.8, and a column for each month.
    private static final double[][] ERROR_POINTS = {
        {4.71, 4.33, 4.08, 3.92, 3.84},
        {4.02, 3.66, 3.49, 3.41, 3.42},
        {3.51, 3.17, 3.09, 3.07, 3.14},
        {3.16, 2.88, 2.85, 2.89, 3.02},
        {2.94, 2.72, 2.74, 2.82, 3.01},
        {2.88, 2.67, 2.72, 2.82, 3.04},
        {3.34, 2.83, 2.81, 2.86, 3.05}
    };

    private PaperFigures() {}

    /** Over all deltas, for 1 to 5 months. */
    static double errorAtMonths(int months) {
        return rootMeanSquare(Stream.of(ERROR_POINTS).mapToDouble(row -> row[months - 1]));
    }

    /** Over all months, for a put delta of 2 to 8 tenths. */
    static double errorAtDelta(int tenths) {
        return rootMeanSquare(DoubleStream.of(ERROR_POINTS[tenths - 2]));
    }

    private static double rootMeanSquare(DoubleStream points) {
        return Math.sqrt(points.map(point -> point * point).average().orElseThrow()) / 100;
    }
}
