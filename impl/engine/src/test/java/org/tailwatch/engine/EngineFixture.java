package org.tailwatch.engine;

import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Column;

/** An engine for each test, a direct book to drive, and everything that the book and the log said. */
@Timeout(60)
abstract class EngineFixture implements ReadingListener {
    /** A reading, copied. */
    record Seen(
            long sequence,
            String day,
            BarStatus barStatus,
            Map<String, Double> values,
            Map<String, ValueStatus> statuses) {
        static Seen of(Reading reading) {
            Map<String, Double> values = new HashMap<>();
            Map<String, ValueStatus> statuses = new HashMap<>();
            for (String column : reading.columns()) {
                values.put(column, reading.valueOr(column, Double.NaN));
                statuses.put(column, reading.status(column));
            }
            return new Seen(
                    reading.sequence(),
                    LocalDate.ofEpochDay(reading.epochDay()).toString(),
                    reading.barStatus(),
                    values,
                    statuses);
        }

        double value(String column) {
            return values.get(column);
        }

        ValueStatus status(String column) {
            return statuses.get(column);
        }
    }

    static final double MISSING = Double.NaN;

    final List<Seen> readings = new ArrayList<>();
    final List<Seen> days = new ArrayList<>();
    final List<String> signals = new ArrayList<>();
    final List<String> notes = new CopyOnWriteArrayList<>();
    final List<String> log = new CopyOnWriteArrayList<>();
    EmbeddedEngine engine;
    DirectBook book;

    private final Logger logger = Logger.getLogger("org.tailwatch");
    private OffsetDateTime lastTime = OffsetDateTime.parse("2025-01-06T09:30:00Z");

    @BeforeEach
    void start() {
        logger.setFilter(record -> !(record.getLevel().equals(Level.INFO) ? notes : log).add(record.getMessage()));
        engine = EmbeddedEngine.start(Map.of("ring.bar.bytes", 4096, "ring.reading.bytes", 8192), List.of());
    }

    @AfterEach
    void stop() {
        engine.close();
        logger.setFilter(null);
    }

    /** A book of A and B in five-minute bars. A key with no value is removed. */
    static BookConfig config(String... keys) {
        Map<String, String> all = new HashMap<>(Map.of("symbols", "A,B", "bar", "PT5M"));
        for (String key : keys) {
            String[] parts = key.split("=", 2);
            all.compute(parts[0], (name, old) -> parts.length == 1 ? null : parts[1]);
        }
        return BookConfig.of(all);
    }

    /** A book for a shared universe. */
    static BookConfig book(String name, String... keys) {
        return config(Stream.concat(Stream.of("symbols", "bar", "name=" + name), Stream.of(keys))
                .toArray(String[]::new));
    }

    static AnalyticProvider provider(String name, Function<AnalyticContext, Analytic> factory) {
        return new AnalyticProvider() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public Set<String> keys() {
                return Set.of(name + ".size");
            }

            @Override
            public Analytic create(AnalyticContext context) {
                return factory.apply(context);
            }
        };
    }

    /** An analytic with one column, named as it is. */
    static AnalyticProvider column(String name, ToDoubleFunction<BarReturns> value) {
        return provider(name, context -> {
            Column column = context.column(name);
            return bar -> column.set(value.applyAsDouble(bar));
        });
    }

    void open(String... keys) {
        book = engine.openDirect(config(keys));
    }

    Bar barAt(String time, double... prices) {
        lastTime = OffsetDateTime.parse(time);
        return new Bar()
                .set(lastTime.toInstant().toEpochMilli(), lastTime.getOffset().getTotalSeconds(), prices);
    }

    Bar nextBar(double... prices) {
        return barAt(lastTime.plusMinutes(5).toString(), prices);
    }

    Seen at(String time, double... prices) {
        return Seen.of(book.onBar(barAt(time, prices), this));
    }

    Seen next(double... prices) {
        return Seen.of(book.onBar(nextBar(prices), this));
    }

    @Override
    public void onReading(Reading reading) {
        readings.add(Seen.of(reading));
    }

    @Override
    public void onSignal(Signal signal) {
        signals.add(signal.kind() + " " + signal.subject() + " " + (float) signal.value() + " " + signal.detail());
    }

    @Override
    public void onDay(Reading day) {
        days.add(Seen.of(day));
    }
}
