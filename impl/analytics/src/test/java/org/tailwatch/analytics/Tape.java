package org.tailwatch.analytics;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Simulated prices with no jumps: a deviation of 0.1% on a five-minute bar, 0.5% on a night, and 1% on a daily bar. */
public record Tape(List<ZonedDateTime> times, double[][] prices, String barLength) {
    static final int BARS_PER_DAY = 78;
    static final String NEW_YORK = "America/New_York";

    private static final LocalDate FIRST_DAY = LocalDate.parse("2024-01-08");

    public static List<LocalDate> weekdays(int count) {
        return Stream.iterate(FIRST_DAY, day -> day.plusDays(1))
                .filter(day -> day.getDayOfWeek().getValue() <= 5)
                .limit(count)
                .toList();
    }

    /** The hours are such as 09:30-12:00,13:00-16:00, and may run past midnight. */
    public static List<ZonedDateTime> barEnds(List<LocalDate> days, String zone, String hours) {
        List<ZonedDateTime> ends = new ArrayList<>();
        for (LocalDate day : days) {
            for (String span : hours.split(",", -1)) {
                LocalTime open = LocalTime.parse(span.substring(0, 5));
                long minutes = Math.floorMod(
                                Duration.between(open, LocalTime.parse(span.substring(6)))
                                                .toMinutes()
                                        - 1,
                                1440)
                        + 1L;
                LongStream.rangeClosed(1, minutes / 5)
                        .forEach(bar -> ends.add(
                                day.atTime(open).atZone(ZoneId.of(zone)).plusMinutes(5 * bar)));
            }
        }
        return ends;
    }

    static Tape intraday(int days, int size) {
        return of(barEnds(weekdays(days), NEW_YORK, "09:30-16:00"), size, 0.4, bar -> 1);
    }

    /** The last argument scales each bar's deviation. */
    public static Tape of(List<ZonedDateTime> times, int size, double correlation, IntToDoubleFunction scale) {
        IntPredicate isNight = bar ->
                bar == 0 || Duration.between(times.get(bar - 1), times.get(bar)).toHours() > 4;
        return new Tape(
                times,
                walk(
                        times.size(),
                        size,
                        correlation,
                        bar -> scale.applyAsDouble(bar) * (isNight.test(bar) ? 0.005 : 0.001)),
                "PT5M");
    }

    public static Tape daily(int days, int size) {
        return new Tape(
                weekdays(days).stream()
                        .map(day -> day.atStartOfDay(ZoneOffset.UTC))
                        .toList(),
                walk(days, size, 0.4, bar -> 0.01),
                "P1D");
    }

    public int size() {
        return times.size();
    }

    public long timeMs(int bar) {
        return times.get(bar).toInstant().toEpochMilli();
    }

    /** A copy in which one instrument's prices are multiplied, from one bar up to another. */
    Tape scaled(int instrument, int from, int to, double factor) {
        return with(instrument, (bar, price) -> bar >= from && bar < to ? price * factor : price);
    }

    Tape with(int instrument, BiFunction<Integer, Double, Double> change) {
        double[][] copy = Stream.of(prices).map(double[]::clone).toArray(double[][]::new);
        IntStream.range(0, copy.length)
                .forEach(bar -> copy[bar][instrument] = change.apply(bar, copy[bar][instrument]));
        return new Tape(times, copy, barLength);
    }

    private static double[][] walk(int bars, int size, double correlation, IntToDoubleFunction deviation) {
        Random random = new Random(bars + size);
        double[][] prices = new double[bars][size];
        for (int bar = 0; bar < bars; bar++) {
            double common = Math.sqrt(correlation) * random.nextGaussian();
            for (int i = 0; i < size; i++) {
                double move =
                        deviation.applyAsDouble(bar) * (common + Math.sqrt(1 - correlation) * random.nextGaussian());
                prices[bar][i] = (bar == 0 ? 100 : prices[bar - 1][i]) * Math.exp(move);
            }
        }
        return prices;
    }
}
