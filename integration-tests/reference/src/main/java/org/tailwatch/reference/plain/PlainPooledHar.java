package org.tailwatch.reference.plain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.FastMath;
import org.tailwatch.reference.SimulatedFeed;

/** Pooled HAR forecasts. The series are the instruments, and then the portfolio. */
final class PlainPooledHar implements PlainForecaster {
    private static final int READY_DAYS = 4;
    private static final List<String> FIXED_FOR_A_DAY =
            List.of("centre", "fast", "middle", "slow", "squares", "all slow");

    private record Day(List<Map<String, Double>> morning, double[] usualVariances, double[] variances) {}

    private final int instruments;
    private final List<PlainPooledSeries> series;
    private final List<PlainPooledFit> evenings =
            Stream.of(1, 5, 22).map(PlainPooledFit::ofEvening).toList();
    private final List<PlainPooledFit> mornings =
            Stream.of(1, 5, 22).map(PlainPooledFit::ofMorning).toList();
    private final List<Day> days = new ArrayList<>();
    private List<Map<String, Double>> morning = List.of();
    private int dayBars;

    PlainPooledHar(int instruments) {
        this.instruments = instruments;
        series = Stream.generate(PlainPooledSeries::new).limit(instruments + 1L).toList();
    }

    @Override
    public void onOvernightBar(double[] returns, Map<String, Double> reading) {
        double[] gaps = withPortfolio(IntStream.range(0, instruments)
                .mapToDouble(i -> FastMath.expm1(returns[i]))
                .toArray());
        IntStream.range(0, gaps.length).forEach(i -> series.get(i).open(gaps[i]));
        dayBars = 0;
        if (days.size() >= READY_DAYS) {
            morning = withMeans(PlainPooledSeries::morning);
            publish(reading);
        }
    }

    @Override
    public void onBar(double[] returns, Map<String, Double> reading) {
        double[] all = withPortfolio(returns);
        IntStream.range(0, all.length).forEach(i -> series.get(i).add(all[i]));
        dayBars++;
        if (days.size() >= READY_DAYS) {
            publish(reading);
        }
    }

    @Override
    public void closeDay() {
        double[] usual =
                series.stream().mapToDouble(PlainPooledSeries::usualVariance).toArray();
        days.add(new Day(
                morning,
                usual,
                series.stream().mapToDouble(PlainPooledSeries::close).toArray()));
    }

    @Override
    public void refit() {
        int last = days.size() - 1;
        for (PlainPooledFit fit :
                Stream.concat(evenings.stream(), mornings.stream()).toList()) {
            int first = last + 1 - fit.horizon;
            for (int i = 0; i < instruments && first >= READY_DAYS; i++) {
                int index = i;
                double outcome = days.subList(first, last + 1).stream()
                        .mapToDouble(day -> day.variances[index])
                        .average()
                        .orElseThrow();
                fit.add(last, days.get(first).morning.get(i), outcome, days.get(first).usualVariances[i]);
            }
            fit.solve(last);
        }
    }

    /** The evening's model reads terms that are on their way from the morning's, and what the gap adds to it fades. */
    private void publish(Map<String, Double> reading) {
        double left = 1 - (double) dayBars / PlainPooledSeries.RETURNS;
        List<Map<String, Double>> now = withMeans(PlainPooledSeries::now);
        for (int i = 0; i < series.size(); i++) {
            Map<String, Double> atOpen = morning.get(i);
            Map<String, Double> blend = now.get(i);
            FIXED_FOR_A_DAY.forEach(name -> blend.merge(
                    name, atOpen.getOrDefault(name, Double.NaN), (late, early) -> late + left * (early - late)));
            for (int k = 0; k < evenings.size(); k++) {
                PlainPooledFit evening = evenings.get(k);
                double ofGap = mornings.get(k).logForecast(atOpen) - evening.logForecast(atOpen);
                reading.put(
                        PlainForecaster.column(evening.horizon, i, instruments),
                        FastMath.exp(evening.logForecast(blend) + left * ofGap));
            }
        }
    }

    /** Each series' own terms, with the means over all instruments and over its sector. */
    private List<Map<String, Double>> withMeans(Function<PlainPooledSeries, Map<String, Double>> termsOf) {
        List<Map<String, Double>> all = series.stream().map(termsOf).toList();
        Map<String, Double> common = new HashMap<>(Map.of("all constant", 1.0));
        Stream.of("slow", "day", "move", "gap", "gap move")
                .forEach(name -> common.put("all " + name, mean(all, name, 0, 1)));
        for (int i = 0; i <= instruments; i++) {
            all.get(i).putAll(common);
            all.get(i)
                    .put(
                            "sector day",
                            i < instruments
                                    ? mean(all, "day", i % SimulatedFeed.SECTORS, SimulatedFeed.SECTORS)
                                    : all.get(i).getOrDefault("day", Double.NaN));
        }
        return all;
    }

    private double mean(List<Map<String, Double>> all, String name, int first, int step) {
        return IntStream.iterate(first, i -> i < instruments, i -> i + step)
                .mapToDouble(i -> all.get(i).getOrDefault(name, Double.NaN))
                .average()
                .orElseThrow();
    }

    private double[] withPortfolio(double[] returns) {
        double[] all = Arrays.copyOf(returns, instruments + 1);
        all[instruments] = StatUtils.mean(returns, 0, instruments);
        return all;
    }
}
