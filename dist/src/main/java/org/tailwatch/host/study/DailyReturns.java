package org.tailwatch.host.study;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.input.BadInputException;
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
        List<SampleDay> days = sample.days();
        return new DailyReturns(
                sample.source(),
                sample.symbols(),
                days.stream().map(SampleDay::date).toList(),
                IntStream.range(0, width)
                        .mapToObj(i -> days.stream()
                                .mapToDouble(day -> day.closeToClose(i))
                                .toArray())
                        .toArray(double[][]::new),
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

    private static Optional<String> firstGap(Sample sample) {
        LocalDate previous = sample.days().get(0).date();
        for (SampleDay day : sample.days()) {
            if (day.date().isAfter(previous.plusDays(LONGEST_CLOSURE_DAYS))) {
                return Optional.of("there is a gap from " + previous + " to " + day.date());
            }
            for (int i = 0; i < sample.symbols().size(); i++) {
                if (DoubleStream.of(day.perBarReturns()[i]).allMatch(Double::isNaN)) {
                    return Optional.of(
                            "there is a gap: " + sample.symbols().get(i) + " is missing or halted on " + day.date());
                }
            }
            previous = day.date();
        }
        return Optional.empty();
    }
}
