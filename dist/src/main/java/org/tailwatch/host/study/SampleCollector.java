package org.tailwatch.host.study;

import java.time.LocalDate;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.TradingDay;

/**
 * An analytic of the host's own that keeps every return. A study thus sees the days and returns that a live book would. A
 * move that had to be confirmed by a later price goes back to its own bar.
 */
final class SampleCollector implements AnalyticProvider, Analytic {
    static final String NAME = "sample";

    private static final int NO_MARKET = -1;

    private final int instruments;
    private final List<Closed> closed = new ArrayList<>();
    private final List<Deque<Doubted>> doubted;
    private List<Row> rows = new ArrayList<>();
    private double[] positions = {};
    private int market = NO_MARKET;
    private double[] overnight;

    /** Each array has the instruments, and then the market proxy. */
    private record Row(long endTimeMs, int minuteOfDay, int offsetSeconds, double[] returns, double[] spans) {}

    private record Closed(LocalDate date, List<Row> rows, double[] overnight, int usualReturnCount) {}

    private record Doubted(Row row, double move) {}

    SampleCollector(int instruments) {
        this.instruments = instruments;
        overnight = new double[instruments + 1];
        doubted = Stream.<Deque<Doubted>>generate(ArrayDeque::new)
                .limit(instruments + 1L)
                .toList();
    }

    double[] positions() {
        return positions;
    }

    List<SampleDay> days() {
        return closed.stream().map(this::describe).toList();
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public Analytic create(AnalyticContext context) {
        positions = context.positions();
        market = context.marketIndex().orElse(NO_MARKET);
        return this;
    }

    /** Quantities have a value only once there are prices. The last one stands. */
    @Override
    public void onPositions(Positions valued) {
        valued.copyTo(positions);
    }

    @Override
    public void onBar(BarReturns bar) {
        Row row = new Row(
                bar.endTimeMs(),
                bar.minuteOfDay(),
                bar.offsetSeconds(),
                new double[instruments + 1],
                new double[instruments + 1]);
        for (int series = 0; series < seriesCount(); series++) {
            int index = indexOf(series);
            row.returns[series] = bar.logReturn(index) - bar.confirmedReturn(index);
            row.spans[series] = bar.spanBars(index);
            overnight[series] += bar.lateOvernightReturn(index);
            confirm(series, bar.confirmedReturn(index));
            if (bar.doubtedReturn(index) != 0) {
                doubted.get(series).add(new Doubted(row, bar.doubtedReturn(index)));
            }
        }
        rows.add(row);
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        for (int series = 0; series < seriesCount(); series++) {
            overnight[series] += bar.isNearSplit(indexOf(series)) ? 0 : bar.logReturn(indexOf(series));
        }
    }

    @Override
    public void onDayClose(TradingDay day) {
        if (!rows.isEmpty()) {
            closed.add(new Closed(LocalDate.ofEpochDay(day.epochDay()), rows, overnight, day.usualReturnCount()));
            overnight = new double[instruments + 1];
            rows = new ArrayList<>();
        }
    }

    /** The latest doubted moves are those that add up to it. Any before them were spikes. */
    private void confirm(int series, double confirmed) {
        Deque<Doubted> moves = doubted.get(series);
        for (double left = confirmed; Math.abs(left) > 1e-9 * Math.abs(confirmed) && !moves.isEmpty(); ) {
            Doubted move = moves.removeLast();
            move.row.returns[series] += move.move;
            move.row.spans[series] = 1;
            left -= move.move;
        }
    }

    private int seriesCount() {
        return market == NO_MARKET ? instruments : instruments + 1;
    }

    private int indexOf(int series) {
        return series < instruments ? series : market;
    }

    private SampleDay describe(Closed day) {
        return new SampleDay(
                day.date,
                day.usualReturnCount,
                day.rows.stream().mapToLong(Row::endTimeMs).toArray(),
                day.rows.stream().mapToInt(Row::minuteOfDay).toArray(),
                day.rows.get(day.rows.size() - 1).offsetSeconds,
                byInstrument(day, (row, i) -> row.returns[i]),
                byInstrument(day, (row, i) -> row.spans[i] > 0 ? row.returns[i] / Math.sqrt(row.spans[i]) : Double.NaN),
                day.rows.stream().mapToDouble(row -> row.returns[instruments]).toArray(),
                day.overnight);
    }

    private double[][] byInstrument(Closed day, ToDoubleBiFunction<Row, Integer> value) {
        return IntStream.range(0, instruments)
                .mapToObj(i -> day.rows.stream()
                        .mapToDouble(row -> value.applyAsDouble(row, i))
                        .toArray())
                .toArray(double[][]::new);
    }
}
