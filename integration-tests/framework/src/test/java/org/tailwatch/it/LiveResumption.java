package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Properties;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Engine;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.Signal;
import org.tailwatch.api.SignalListener;

/** Goes on with an unpacked journal through the API, as its host would. The command line lacks the host's analytic. */
record LiveResumption(ResultTable readings, ResultTable days) implements SignalListener {
    static LiveResumption run(Engine engine, Path folder) throws Exception {
        Properties keys = new Properties();
        try (Reader reader = Files.newBufferedReader(folder.resolve("desk.properties"))) {
            keys.load(reader);
        }
        keys.setProperty("journal.dir", folder.resolve("journal").toString());
        // Without this, what each reading holds would depend on the machine's speed.
        keys.setProperty("fit.wait", "true");
        List<NamedCsvRecord> prices = Cli.rows(folder.resolve("prices.csv"));
        List<NamedCsvRecord> trades = Cli.rows(folder.resolve("positions.csv"));
        LiveResumption results = new LiveResumption(new ResultTable(), new ResultTable());
        try (DirectBook book = engine.openDirect(BookConfig.of(keys))) {
            int recovered = Math.toIntExact(book.journal().orElseThrow().recoveredBars());
            for (NamedCsvRecord row : prices.subList(recovered, prices.size())) {
                results.give(book, row, trades);
            }
            book.closeDay(results);
        }
        return results;
    }

    /** The test reads the signals from the journal. */
    @Override
    public void onSignal(Signal signal) {}

    @Override
    public void onDay(Reading day) {
        days.add(LocalDate.ofEpochDay(day.epochDay()).toString(), day);
    }

    private void give(DirectBook book, NamedCsvRecord row, List<NamedCsvRecord> trades) {
        String time = row.getField("time");
        double[] prices = book.priceSymbols().stream()
                .mapToDouble(symbol -> Double.parseDouble(row.getField(symbol)))
                .toArray();
        long timeMs = OffsetDateTime.parse(time).toInstant().toEpochMilli();
        readings.add(time, book.onBar(new Bar().set(timeMs, prices), this));
        book.beginBatch(timeMs);
        for (NamedCsvRecord trade : trades) {
            if (trade.getField("time").equals(time)) {
                assertThat(book.setPosition(trade.getField("symbol"), Double.parseDouble(trade.getField("position"))))
                        .isEqualTo(PositionStatus.ACCEPTED);
            }
        }
        book.endBatch();
    }
}
