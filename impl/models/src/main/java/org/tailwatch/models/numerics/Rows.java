package org.tailwatch.models.numerics;

/**
 * Sums of whole arrays, which the large matrix products are made of. The compiler vectorises a loop that has one index
 * for all of its arrays, and neither a dot product nor a loop with offsets.
 */
public final class Rows {
    private Rows() {}

    /** Adds a multiple of a row to the sums. */
    public static void add(double[] sums, double multiple, double[] row) {
        for (int k = 0; k < sums.length; k++) {
            sums[k] += multiple * row[k];
        }
    }

    /** Adds a multiple of each of the first rows, in their order, to the sums from one place up to another. */
    public static void addAll(double[] sums, int from, int to, double[] multiples, double[][] rows, int count) {
        int row = 0;
        for (; row + 3 < count; row += 4) {
            addFour(sums, from, to, multiples, rows, row);
        }
        for (; row < count; row++) {
            double multiple = multiples[row];
            double[] values = rows[row];
            for (int k = from; k < to; k++) {
                sums[k] += multiple * values[k];
            }
        }
    }

    /** The sum of the rows, each times its multiple. */
    public static double[] combine(double[] multiples, double[][] rows) {
        double[] sums = new double[rows[0].length];
        addAll(sums, 0, sums.length, multiples, rows, multiples.length);
        return sums;
    }

    public static double[][] transpose(double[][] rows) {
        double[][] columns = new double[rows[0].length][rows.length];
        for (int i = 0; i < rows.length; i++) {
            for (int k = 0; k < columns.length; k++) {
                columns[k][i] = rows[i][k];
            }
        }
        return columns;
    }

    /** The product of each series with itself and with each later one. The rest is left at 0. */
    public static double[][] upperProducts(double[][] series) {
        double[][] byStep = transpose(series);
        double[][] products = new double[series.length][series.length];
        for (int i = 0; i < series.length; i++) {
            addAll(products[i], i, series.length, series[i], byStep, byStep.length);
        }
        return products;
    }

    /** Four at a time, so that the sums are read and written a quarter as often. */
    private static void addFour(double[] sums, int from, int to, double[] multiples, double[][] rows, int first) {
        double a = multiples[first];
        double b = multiples[first + 1];
        double c = multiples[first + 2];
        double d = multiples[first + 3];
        double[] ofA = rows[first];
        double[] ofB = rows[first + 1];
        double[] ofC = rows[first + 2];
        double[] ofD = rows[first + 3];
        for (int k = from; k < to; k++) {
            sums[k] = sums[k] + a * ofA[k] + b * ofB[k] + c * ofC[k] + d * ofD[k];
        }
    }
}
