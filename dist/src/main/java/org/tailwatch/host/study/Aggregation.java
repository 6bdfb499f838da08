package org.tailwatch.host.study;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailwatch.host.error.BadInputException;
import picocli.CommandLine.Option;

/** The option that turns bars into longer ones. */
final class Aggregation {
    @Option(names = "--aggregate", paramLabel = "K", description = "Sum each K returns into one (default: 1).")
    private int bars = 1;

    boolean isUsed() {
        return bars != 1;
    }

    /** A sum is missing only if all its returns are. */
    double[][] sum(double[][] returns) {
        return Stream.of(returns)
                .map(series -> lastOfEach(series.length)
                        .mapToDouble(last -> Arrays.stream(series, last - bars + 1, last + 1)
                                .filter(r -> !Double.isNaN(r))
                                .reduce(Double::sum)
                                .orElse(Double.NaN))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The index of the last return in each sum. */
    IntStream lastOfEach(int count) {
        if (bars < 1) {
            throw new BadInputException("--aggregate " + bars + ": expected a whole number from 1");
        }
        return IntStream.range(0, count / bars).map(sum -> sum * bars + bars - 1);
    }
}
