package org.tailwatch.host.study;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.TradingDay;

/**
 * An analytic of the host's own that keeps every return. A study thus sees exactly the days and returns that a live
 * book would.
 */
final class SampleCollector implements AnalyticProvider, Analytic {
    static final String NAME = "sample";

    private final int instruments;
    private final List<SampleDay> days = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();
    private int offsetSeconds;
    private double[] positions = {};
    private OptionalInt market = OptionalInt.empty();
    private double[] overnight;

    private record Row(
            long endTimeMs, int minuteOfDay, double[] returns, double[] perBarReturns, double marketReturn) {}

    SampleCollector(int instruments) {
        this.instruments = instruments;
        overnight = new double[instruments + 1];
    }

    double[] positions() {
        return positions;
    }

    List<SampleDay> days() {
        return days;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Analytic create(AnalyticContext context) {
        positions = context.positions();
        market = context.marketIndex();
        return this;
    }

    @Override
    public void onBar(BarReturns bar) {
        double[] returns = new double[instruments];
        double[] perBar = new double[instruments];
        Arrays.setAll(returns, bar::logReturn);
        Arrays.setAll(perBar, i -> bar.spanBars(i) > 0 ? returns[i] / Math.sqrt(bar.spanBars(i)) : Double.NaN);
        offsetSeconds = bar.offsetSeconds();
        rows.add(new Row(
                bar.endTimeMs(),
                bar.minuteOfDay(),
                returns,
                perBar,
                market.isPresent() ? bar.logReturn(market.getAsInt()) : 0));
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        for (int i = 0; i <= instruments; i++) {
            int index = i < instruments ? i : market.orElse(-1);
            overnight[i] += index < 0 || bar.isNearSplit(index) ? 0 : bar.logReturn(index);
        }
    }

    @Override
    public void onDayClose(TradingDay day) {
        if (!rows.isEmpty()) {
            days.add(new SampleDay(
                    LocalDate.ofEpochDay(day.epochDay()),
                    rows.stream().mapToLong(Row::endTimeMs).toArray(),
                    rows.stream().mapToInt(Row::minuteOfDay).toArray(),
                    offsetSeconds,
                    byInstrument(Row::returns),
                    byInstrument(Row::perBarReturns),
                    rows.stream().mapToDouble(Row::marketReturn).toArray(),
                    overnight));
            overnight = new double[instruments + 1];
        }
        rows.clear();
    }

    private double[][] byInstrument(Function<Row, double[]> values) {
        return IntStream.range(0, instruments)
                .mapToObj(i ->
                        rows.stream().mapToDouble(row -> values.apply(row)[i]).toArray())
                .toArray(double[][]::new);
    }
}
