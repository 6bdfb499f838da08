package org.tailwatch.host.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.error.BadInputException;
import picocli.CommandLine.Option;

/** The options that pick a joint tail. */
final class TailOptions {
    @Option(
            names = "--direction",
            split = ",",
            paramLabel = "D",
            description =
                    "For each symbol, a multiple of its standard deviation: -1 for a fall, 0 to leave it out (default: all -1).")
    private List<Double> direction = new ArrayList<>();

    @Option(names = "--alpha", paramLabel = "P", description = "The probability of each tail (default: 0.01).")
    private @Nullable Double alpha;

    double alpha(Sample sample) {
        return alpha != null ? alpha : sample.number("mvar.alpha").orElse(0.01);
    }

    Optional<Double> statedAlpha() {
        return Optional.ofNullable(alpha);
    }

    boolean hasDirection() {
        return !direction.isEmpty();
    }

    double[] direction(Sample sample) {
        return entries(
                "--direction",
                direction.isEmpty() ? Collections.nCopies(sample.symbols().size(), -1.0) : direction,
                sample);
    }

    static double[] entries(String option, List<Double> values, Sample sample) {
        if (values.size() != sample.symbols().size()) {
            throw new BadInputException(option + " has " + values.size() + " entries for the "
                    + sample.symbols().size() + " symbols " + String.join(",", sample.symbols()));
        }
        IntStream.range(0, values.size()).filter(i -> values.get(i) != 0).forEach(sample::requireMoves);
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
