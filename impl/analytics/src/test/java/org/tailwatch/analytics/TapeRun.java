package org.tailwatch.analytics;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.tailwatch.analytics.har.HarProvider;
import org.tailwatch.analytics.multijump.MultiJumpProvider;
import org.tailwatch.analytics.mvar.MvarProvider;
import org.tailwatch.analytics.mvar.VarProvider;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Reading;
import org.tailwatch.api.Signal;
import org.tailwatch.api.SignalListener;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.engine.EmbeddedEngine;

/** All that a book of A, B and so on said about a {@link Tape}. */
final class TapeRun implements SignalListener {
    /** A signal on a bar. */
    record Heard(int bar, String kind, String subject, double value) {}

    /** What the host does before a bar. */
    interface Host {
        void before(int bar, DirectBook book);
    }

    final List<Heard> signals = new ArrayList<>();
    final Map<Heard, String> details = new HashMap<>();
    final List<LocalDate> days = new ArrayList<>();
    final List<LocalDate> shortDays = new ArrayList<>();

    private final Map<String, double[]> values = new HashMap<>();
    private final Map<String, ValueStatus[]> statuses = new HashMap<>();
    private int bar;

    TapeRun(Tape tape, String... keys) {
        this(tape, (bar, book) -> {}, keys);
    }

    TapeRun(Tape tape, Host host, String... keys) {
        BookConfig.Builder config = BookConfig.builder("book")
                .set("symbols", List.of("A", "B", "C", "D", "E", "F").subList(0, Math.min(6, tape.prices()[0].length)))
                .set("bar", tape.barLength())
                .set("analytics", "var")
                .set("fit.wait", true);
        Stream.of(keys).map(key -> key.split("=", 2)).forEach(pair -> config.set(pair[0], pair[1]));
        try (EmbeddedEngine engine = EmbeddedEngine.start(
                        Map.of("jmx", false),
                        List.of(new VarProvider(), new HarProvider(), new MultiJumpProvider(), new MvarProvider()));
                DirectBook book = engine.openDirect(config.build())) {
            for (bar = 0; bar < tape.size(); bar++) {
                host.before(bar, book);
                keep(
                        book.onBar(
                                new Bar()
                                        .set(
                                                tape.timeMs(bar),
                                                tape.times()
                                                        .get(bar)
                                                        .getOffset()
                                                        .getTotalSeconds(),
                                                tape.prices()[bar]),
                                this),
                        tape.size());
            }
            book.closeDay(this);
            assertThat(engine.monitor().counter(Counter.ERRORS)).isZero();
        }
    }

    /** NaN where there is no number. */
    double value(String column, int at) {
        return values.get(column)[at];
    }

    ValueStatus status(String column, int at) {
        return statuses.get(column)[at];
    }

    /** The numbers that there are on the chosen bars. */
    double[] values(String column, IntPredicate isChosen) {
        double[] all = values.get(column);
        double[] chosen = IntStream.range(0, all.length)
                .filter(isChosen)
                .mapToDouble(at -> all[at])
                .filter(Double::isFinite)
                .toArray();
        assertThat(chosen).as(column).isNotEmpty();
        return chosen;
    }

    double median(String column, IntPredicate isChosen) {
        return StatUtils.percentile(values(column, isChosen), 50);
    }

    List<Heard> heard(String kind) {
        return signals.stream().filter(signal -> signal.kind.equals(kind)).toList();
    }

    /** The largest share by which a column is off another run's, from one bar on. Each number of the other must have its match. */
    double gapTo(TapeRun clean, String column, int from) {
        return IntStream.range(from, values.get(column).length)
                .filter(at -> Double.isFinite(clean.value(column, at)))
                .mapToDouble(at -> Math.abs(value(column, at) / clean.value(column, at) - 1))
                .map(gap -> Double.isNaN(gap) ? Double.POSITIVE_INFINITY : gap)
                .max()
                .orElseThrow();
    }

    @Override
    public void onSignal(Signal signal) {
        Heard heard = new Heard(bar, signal.kind(), signal.subject(), signal.value());
        signals.add(heard);
        details.put(heard, signal.detail().toString());
    }

    @Override
    public void onDay(Reading day) {
        days.add(LocalDate.ofEpochDay(day.epochDay()));
        if (day.valueOr("short", 0) > 0) {
            shortDays.add(LocalDate.ofEpochDay(day.epochDay()));
        }
    }

    private void keep(Reading reading, int bars) {
        assertThat(reading.barStatus()).isEqualTo(BarStatus.ACCEPTED);
        for (String column : reading.columns()) {
            values.computeIfAbsent(column, unused -> new double[bars])[bar] = reading.valueOr(column, Double.NaN);
            statuses.computeIfAbsent(column, unused -> new ValueStatus[bars])[bar] = reading.status(column);
        }
    }
}
