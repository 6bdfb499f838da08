package org.tailwatch.host.study;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Engine;
import org.tailwatch.api.SignalListener;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.jumps.MultiJumpService;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.input.PriceInput;

/**
 * The returns of the chosen instruments and days.
 *
 * @param source the files, for a message
 * @param dayBefore the last day with returns before the chosen ones, or else the first of those
 * @param keys the book's keys, which the engine has checked
 */
record Sample(
        String source,
        List<String> symbols,
        double[] positions,
        List<SampleDay> days,
        LocalDate dayBefore,
        Map<String, String> keys) {
    private static final int DAYS_TO_LEARN_HOURS = 15;

    /** Reads and closes the input. */
    static Sample read(PriceInput input, FelixHost felix) throws InterruptedException {
        SampleCollector collector = new SampleCollector(input.instruments().size());
        felix.context().registerService(AnalyticProvider.class, collector, null);
        Engine engine = felix.service(Engine.class);
        try (input;
                DirectBook book = input.openHelperBook(engine, SampleCollector.NAME)) {
            input.feedStudy(book.priceSymbols(), bar -> PriceInput.Taken.of(book.onBar(bar, SignalListener.IGNORE)));
            book.closeDay(SignalListener.IGNORE);
        }
        List<SampleDay> all = collector.days();
        List<SampleDay> days = all.stream()
                .filter(day -> !day.date().isBefore(input.from()) && !day.date().isAfter(input.to()))
                .toList();
        if (days.isEmpty()) {
            throw input.noBars();
        }
        LocalDate dayBefore = all.stream()
                .map(SampleDay::date)
                .filter(date -> date.isBefore(input.from()))
                .max(Comparator.naturalOrder())
                .orElse(days.get(0).date());
        return new Sample(
                input.feed().name(), input.instruments(), collector.positions(), days, dayBefore, input.keys());
    }

    /** Every day's returns joined, one series for each instrument. */
    double[][] joined(Function<SampleDay, double[][]> returns) {
        List<double[][]> byDay = days.stream().map(returns).toList();
        return IntStream.range(0, symbols.size())
                .mapToObj(i -> byDay.stream()
                        .flatMapToDouble(day -> Arrays.stream(day[i]))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The days with at least the most common number of returns: of the whole sample, or of their own time if the hours changed. */
    List<SampleDay> fullDays() {
        double usual = StatUtils.max(
                StatUtils.mode(days.stream().mapToDouble(SampleDay::returnCount).toArray()));
        return IntStream.range(0, days.size())
                .filter(k -> days.get(k).returnCount()
                        >= Math.min(
                                usual,
                                Math.min(usualOn(Math.max(k, DAYS_TO_LEARN_HOURS)), usualOn(k + DAYS_TO_LEARN_HOURS))))
                .mapToObj(days::get)
                .toList();
    }

    private int usualOn(int day) {
        return day < days.size() || days.size() > DAYS_TO_LEARN_HOURS
                ? days.get(Math.min(day, days.size() - 1)).usualReturnCount()
                : Integer.MAX_VALUE;
    }

    /** A numeric key of the book. */
    Optional<Double> number(String key) {
        return ask(() -> Optional.ofNullable(keys.get(key)).map(Double::valueOf));
    }

    double level() {
        return number("multijump.level").orElse(1e-4);
    }

    /** The book's multi-jump bandwidth, or else one calibrated on the whole sample. */
    double bandwidth(MultiJumpService service) {
        return number("multijump.bandwidth")
                .orElseGet(() -> service.calibrateBandwidth(joined(SampleDay::perBarReturns), seed()));
    }

    /** Each instrument's slope on the market, over the days' summed returns. */
    double[] betas() {
        double[] betas = new double[symbols.size()];
        for (int i = 0; i < betas.length; i++) {
            SimpleRegression regression = new SimpleRegression();
            for (SampleDay day : days) {
                regression.addData(day.marketReturn(), StatUtils.sum(day.returns()[i]));
            }
            betas[i] = regression.getSlope();
        }
        if (Double.isNaN(betas[0])) {
            throw new BadInputException(
                    source + ": betas need two days and a market that moves; name it with --set market=SYMBOL");
        }
        return betas;
    }

    long seed() {
        return Long.parseLong(keys.getOrDefault("seed", "1"));
    }

    int returnCount() {
        return days.stream().mapToInt(SampleDay::returnCount).sum();
    }

    /** Calls a service on the sample. */
    <T> T ask(Supplier<T> call) {
        return BadInputException.ifRefused(source, call);
    }

    /** Stops the study if an instrument never moves, and names it. */
    void requireMoves(int index) {
        if (days.stream().allMatch(day -> StatUtils.sumSq(day.returns()[index]) == 0)) {
            throw new BadInputException(source + ": " + symbols.get(index) + " is flat, so it has zero variance");
        }
    }
}
