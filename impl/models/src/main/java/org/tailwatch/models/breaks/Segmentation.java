package org.tailwatch.models.breaks;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tailwatch.models.numerics.Samples;

/** Finds every break in a covariance, by splitting at the strongest and testing both parts again. */
public final class Segmentation {
    public static final int MAX_DIMENSIONS = 6;

    private static final int SHORTEST = 30;

    /** A break, after this many observations. Its p-value is that of its own part, taken alone. */
    public record Break(int index, double statistic, double pValue) {}

    private final double[][] series;
    private final BridgeLaw law;
    private final Cusum whole;

    public Segmentation(double[][] series) {
        int count = Samples.requireRectangular(series);
        law = lawOf(series.length);
        Stream.of(series).forEach(MoveFit::requireUsable);
        this.series = series;
        whole = Cusum.ofCovariance(series)
                .orElseThrow(() -> new IllegalArgumentException(
                        "the long-run covariance is singular: a series repeats another, or its " + count
                                + " moves all have one size"));
    }

    public static BridgeLaw lawOf(int dimensions) {
        if (dimensions < 1 || dimensions > MAX_DIMENSIONS) {
            throw new IllegalArgumentException(
                    "the test takes from 1 to " + MAX_DIMENSIONS + " series, not " + dimensions);
        }
        return new BridgeLaw(dimensions * (dimensions + 1) / 2);
    }

    /** The strongest break of the whole sample, significant or not. */
    public Break strongest() {
        return breakAt(0, series[0].length, whole);
    }

    /** The breaks that pass the test, oldest first. */
    public List<Break> breaks(Predicate<Break> isSignificant) {
        List<Break> found = new ArrayList<>();
        Deque<int[]> parts = new ArrayDeque<>(List.of(new int[] {0, series[0].length}));
        while (!parts.isEmpty()) {
            int[] part = parts.pop();
            if (part[1] - part[0] >= SHORTEST) {
                Cusum.ofCovariance(Stream.of(series)
                                .map(values -> Arrays.copyOfRange(values, part[0], part[1]))
                                .toArray(double[][]::new))
                        .map(cusum -> breakAt(part[0], part[1], cusum))
                        .filter(isSignificant)
                        .ifPresent(split -> {
                            found.add(split);
                            parts.push(new int[] {part[0], split.index});
                            parts.push(new int[] {split.index, part[1]});
                        });
            }
        }
        found.sort(Comparator.comparingInt(Break::index));
        return found;
    }

    private Break breakAt(int from, int to, Cusum cusum) {
        return new Break(from + cusum.index(), cusum.statistic(), law.pValue(cusum.statistic(), to - from));
    }
}
