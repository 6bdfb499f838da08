package org.tailwatch.host.replay;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.CsvFile;
import org.tailwatch.host.output.Times;

/** Writes readings.csv, signals.csv, days.csv and trades.csv. */
final class ReplayFiles implements ReadingListener, Closeable {
    /** What a reader looks for first, whichever analytics are installed. */
    private static final List<String> LEADING_COLUMNS =
            List.of("mvar_cutoff", "mvar_projection", "mvar_exceeded", "multijump_statistic");

    /** An empty cell is explained well enough without a flag by one of these. */
    private static final Set<ValueStatus> UNREMARKABLE =
            Set.of(ValueStatus.OK, ValueStatus.WARMING_UP, ValueStatus.NOT_APPLICABLE);

    private final List<String> barColumns;
    private final List<String> dayColumns;
    private final CsvFile readings;
    private final CsvFile signals;
    private final CsvFile days;
    private final CsvFile trades;
    private final List<String> symbols;

    ReplayFiles(Path folder, List<String> columns, List<String> dayColumns, List<String> symbols) throws IOException {
        barColumns = Stream.of(
                        LEADING_COLUMNS.stream().filter(columns::contains),
                        columns.stream().filter(name -> !name.startsWith("return_")),
                        columns.stream())
                .flatMap(Function.identity())
                .distinct()
                .toList();
        this.dayColumns = dayColumns;
        readings = new CsvFile(folder.resolve("readings.csv"));
        signals = new CsvFile(folder.resolve("signals.csv"));
        days = new CsvFile(folder.resolve("days.csv"));
        trades = new CsvFile(folder.resolve("trades.csv"));
        this.symbols = symbols;
        barColumns.forEach(readings.text("time")::text);
        readings.text("status").text("flags").endRow();
        signals.text("time")
                .text("kind")
                .text("subject")
                .text("value")
                .text("detail")
                .endRow();
        dayColumns.forEach(days.text("day")::text);
        days.text("flags").endRow();
        trades.text("time").text("symbol").text("target").text("trade").endRow();
    }

    @Override
    public void onReading(Reading reading) {
        readings.text(Times.iso(reading.endTimeMs(), reading.offsetSeconds()));
        String flags = writeNumbers(readings, reading, barColumns);
        readings.text(Console.nameOf(reading.barStatus())).text(flags).endRow();
    }

    @Override
    public void onSignal(Signal signal) {
        String time = Times.iso(signal.endTimeMs(), signal.offsetSeconds());
        signals.text(time)
                .text(signal.kind())
                .text(signal.subject())
                .number(signal.value())
                .text(signal.detail())
                .endRow();
        for (int i = 0; i < signal.targetCount(); i++) {
            trades.text(time)
                    .text(symbols.get(i))
                    .number(signal.target(i))
                    .number(signal.trade(i))
                    .endRow();
        }
    }

    @Override
    public void onDay(Reading day) {
        days.text(LocalDate.ofEpochDay(day.epochDay()).toString());
        String flags = writeNumbers(days, day, dayColumns);
        days.text(flags).endRow();
    }

    void commit() throws IOException {
        readings.commit();
        signals.commit();
        days.commit();
        trades.commit();
    }

    @Override
    public void close() throws IOException {
        try (readings;
                signals;
                trades) {
            days.close();
        }
    }

    /** Returns the flags: each column whose status a reader should know of. */
    private static String writeNumbers(CsvFile file, Reading reading, List<String> columns) {
        StringJoiner flags = new StringJoiner(";");
        for (String column : columns) {
            file.number(reading.valueOr(column, Double.NaN));
            ValueStatus status = reading.status(column);
            if (!UNREMARKABLE.contains(status)) {
                flags.add(column + "=" + Console.nameOf(status));
            }
        }
        return flags.toString();
    }
}
