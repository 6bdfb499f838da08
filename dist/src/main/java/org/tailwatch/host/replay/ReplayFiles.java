package org.tailwatch.host.replay;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.tailwatch.api.Reading;
import org.tailwatch.api.Signal;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.CsvFile;
import org.tailwatch.host.output.Times;

/** Writes readings.csv, signals.csv, days.csv and trades.csv into one folder, and counts what goes into them. */
final class ReplayFiles implements Closeable {
    private final Path folder;
    private final Subject.Kind kind;
    private final ColumnFile readings;
    private final CsvFile signals;
    private final ColumnFile days;
    private final CsvFile trades;
    private final ReplayTally tally = new ReplayTally();

    ReplayFiles(Path folder, Subject.Kind kind, ColumnChoice choice) throws IOException {
        this.folder = folder;
        this.kind = kind;
        readings =
                new ColumnFile(folder.resolve("readings.csv"), "time", List.of("status"), ColumnOrder.OF_BARS, choice);
        signals = new CsvFile(folder.resolve("signals.csv"));
        days = new ColumnFile(folder.resolve("days.csv"), "day", List.of(), ColumnOrder.OF_DAYS, ColumnChoice.all());
        trades = new CsvFile(folder.resolve("trades.csv"));
        Stream.of("time", "kind", "subject", "value", "detail").forEach(signals::text);
        signals.endRow();
        Stream.of("time", "symbol", "target", "trade", "quantity", "var_before", "var_after")
                .forEach(trades::text);
        trades.endRow();
    }

    void onReading(Reading reading, List<String> columns) {
        tally.onReading(reading);
        readings.write(
                Times.iso(reading.endTimeMs(), reading.offsetSeconds()),
                reading,
                columns,
                List.of(Console.nameOf(reading.barStatus())));
    }

    void onSignal(Signal signal) {
        tally.onSignal(signal);
        String time = Times.iso(signal.endTimeMs(), signal.offsetSeconds());
        signals.text(time)
                .text(signal.kind())
                .text(signal.subject())
                .number(signal.value())
                .text(signal.detail())
                .endRow();
        for (int i = 0; i < signal.targetCount(); i++) {
            // A book holds few of a universe's instruments, and the others have no trade.
            if (kind == Subject.Kind.BOOK || signal.target(i) != 0 || signal.trade(i) != 0) {
                trades.text(time)
                        .text(signal.targetSymbol(i))
                        .number(signal.target(i))
                        .number(signal.trade(i))
                        .number(signal.tradeQuantity(i))
                        .number(signal.varBeforeOr(Double.NaN))
                        .number(signal.varAfterOr(Double.NaN))
                        .endRow();
            }
        }
    }

    void onDay(Reading day, List<String> columns) {
        tally.onDay(day);
        days.write(LocalDate.ofEpochDay(day.epochDay()).toString(), day, columns, List.of());
    }

    Path folder() {
        return folder;
    }

    ReplayTally tally() {
        return tally;
    }

    ReplaySummary summary(String name) {
        return tally.summary(name, folder);
    }

    /** Does all that can fail for lack of room, before any earlier file is replaced. The columns are for a file with no rows. */
    void complete(List<String> columns, List<String> dayColumns) throws IOException {
        readings.complete(columns);
        days.complete(dayColumns);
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
}
