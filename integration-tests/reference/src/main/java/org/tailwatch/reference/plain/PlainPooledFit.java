package org.tailwatch.reference.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.util.FastMath;
import org.apache.commons.math3.util.MathArrays;

/** One pooled regression, solved afresh from all of its rows. The ridge is one more row for each term. */
final class PlainPooledFit {
    private record Term(String name, double day, double week, double month) {}

    private record Row(int day, double[] terms, double target, double surprise) {}

    private static final double DECAY = 0.999;

    private static final List<Term> EVENING_TERMS = List.of(
            new Term("all constant", 0, 0.08, 0.16),
            new Term("fast", 0.22, 0.15, 0.10),
            new Term("middle", 0.14, 0.16, 0.18),
            new Term("slow", 0.11, 0.15, 0.20),
            new Term("squares", 0, 0, 0),
            new Term("all slow", -0.08, -0.05, 0),
            new Term("day", 0.20, 0.15, 0.08),
            new Term("late", 0.06, 0.03, 0.02),
            new Term("move", 0, 0, 0),
            new Term("move size", 0, 0, 0),
            new Term("sector day", 0.03, 0.02, 0.01),
            new Term("all day", 0.15, 0.10, 0.06),
            new Term("all move", -0.07, -0.05, -0.03));

    // Every simulated price opens on time, so there is no term for one that does not.
    private static final List<Term> GAP_TERMS = List.of(
            new Term("gap", 0.20, 0.08, 0.03),
            new Term("gap squared", 0.20, 0.10, 0.04),
            new Term("all gap", 0.15, 0.12, 0.05),
            new Term("all gap move", -0.11, -0.10, -0.05));

    final int horizon;

    private final List<Term> terms;
    private final List<Row> rows = new ArrayList<>();
    private double[] slopes;
    private double smearing = 1.1;

    private PlainPooledFit(int horizon, List<Term> terms) {
        this.horizon = horizon;
        this.terms = terms;
        slopes = priorSlopes(horizon, terms);
    }

    static PlainPooledFit ofEvening(int horizon) {
        return new PlainPooledFit(horizon, EVENING_TERMS);
    }

    static PlainPooledFit ofMorning(int horizon) {
        List<Term> all = new ArrayList<>(EVENING_TERMS);
        all.addAll(GAP_TERMS);
        return new PlainPooledFit(horizon, all);
    }

    double logForecast(Map<String, Double> values) {
        return FastMath.log(smearing) + fitted(values);
    }

    /** Takes an outcome that has become complete on this day. */
    void add(int day, Map<String, Double> values, double outcome, double usualVariance) {
        double steadied = PlainPooledSeries.steadied(outcome, PlainPooledSeries.RETURNS * horizon, usualVariance);
        rows.add(new Row(
                day,
                rowOf(values),
                FastMath.log(steadied) - values.getOrDefault("centre", Double.NaN),
                Math.min(50, outcome / FastMath.exp(fitted(values)))));
    }

    void solve(int lastDay) {
        double[] weights = rows.stream()
                .mapToDouble(row -> FastMath.pow(DECAY, lastDay - row.day))
                .toArray();
        double count = Arrays.stream(weights).sum();
        double days = IntStream.rangeClosed(0, lastDay)
                .mapToDouble(age -> FastMath.pow(DECAY, age))
                .sum();
        double[][] design = new double[rows.size() + terms.size()][terms.size()];
        double[] targets = new double[design.length];
        double surprises = 0;
        for (int t = 0; t < rows.size(); t++) {
            design[t] = MathArrays.scale(Math.sqrt(weights[t]), rows.get(t).terms);
            targets[t] = Math.sqrt(weights[t]) * rows.get(t).target;
            surprises += weights[t] * rows.get(t).surprise;
        }
        double[] prior = priorSlopes(horizon, terms);
        for (int k = 0; k < prior.length; k++) {
            double root = Math.sqrt(horizon * (60 + (terms.get(k).name.startsWith("all ") ? 10 * count / days : 0)));
            design[rows.size() + k][k] = root;
            targets[rows.size() + k] = root * prior[k];
        }
        slopes = new QRDecomposition(MatrixUtils.createRealMatrix(design))
                .getSolver()
                .solve(new ArrayRealVector(targets))
                .toArray();
        smearing = (surprises + 50 * 1.1) / (count + 50);
    }

    private double fitted(Map<String, Double> values) {
        return values.getOrDefault("centre", Double.NaN) + MathArrays.linearCombination(slopes, rowOf(values));
    }

    private double[] rowOf(Map<String, Double> values) {
        return terms.stream()
                .mapToDouble(term -> values.getOrDefault(term.name, Double.NaN))
                .toArray();
    }

    private static double[] priorSlopes(int horizon, List<Term> terms) {
        return terms.stream()
                .mapToDouble(term -> horizon == 1 ? term.day : horizon == 5 ? term.week : term.month)
                .toArray();
    }
}
