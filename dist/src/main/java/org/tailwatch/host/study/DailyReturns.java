package org.tailwatch.host.study;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.input.PriceInput;

/**
 * Log returns from close to close, one series for each symbol.
 *
 * @param gap the first day on which a price or more than a week is missing, in words
 */
public record DailyReturns(
        String source,
        List<String> symbols,
        List<LocalDate> dates,
        double[][] series,
        long seed,
        Optional<String> gap) {
    private static final int LONGEST_CLOSURE_DAYS = 7;

    /** Reads and closes the input. */
    public static DailyReturns read(PriceInput input, FelixHost felix) throws InterruptedException {
        Sample sample = Sample.read(input, felix);
        int width = sample.symbols().size();
        IntStream.range(0, width).forEach(sample::requireMoves);
        List<LocalDate> dates = new ArrayList<>();
        List<double[]> rows = new ArrayList<>();
        double[] moves = new double[width];
        for (SampleDay day : sample.days()) {
            moves = MathArrays.ebeAdd(
                    moves,
                    IntStream.range(0, width).mapToDouble(day::closeToClose).toArray());
            if (unpriced(day).isEmpty()) {
                dates.add(day.date());
                rows.add(moves);
                moves = new double[width];
            }
        }
        if (rows.isEmpty()) {
            throw new BadInputException(sample.source() + ": no day has a price of every symbol");
        }
        return new DailyReturns(
                sample.source(),
                sample.symbols(),
                dates,
                MatrixUtils.createRealMatrix(rows.toArray(double[][]::new))
                        .transpose()
                        .getData(),
                sample.seed(),
                firstGap(sample));
    }

    /** The returns of the one symbol. */
    public double[] only() {
        if (series.length > 1) {
            throw new BadInputException(source + ": choose one of " + String.join(", ", symbols) + " with --symbols");
        }
        return series[0];
    }

    /** Calls a service on the returns. */
    public <T> T ask(Supplier<T> call) {
        return BadInputException.ifRefused(source, call);
    }

    private static OptionalInt unpriced(SampleDay day) {
        return IntStream.range(0, day.returns().length)
                .filter(i -> DoubleStream.of(day.perBarReturns()[i]).allMatch(Double::isNaN))
                .findFirst();
    }

    private static Optional<String> firstGap(Sample sample) {
        LocalDate previous = sample.dayBefore();
        for (SampleDay day : sample.days()) {
            if (day.date().isAfter(previous.plusDays(LONGEST_CLOSURE_DAYS))) {
                return Optional.of("there is a gap from " + previous + " to " + day.date());
            }
            if (unpriced(day).isPresent()) {
                return Optional.of("there is a gap: "
                        + sample.symbols().get(unpriced(day).getAsInt()) + " is missing or halted on " + day.date());
            }
            previous = day.date();
        }
        boolean isWeekly = sample.dayBefore()
                .plusDays(4L * Math.max(4, sample.days().size()))
                .isBefore(previous);
        return isWeekly ? Optional.of("the rows are about a week apart, and not a day") : Optional.empty();
    }
}
