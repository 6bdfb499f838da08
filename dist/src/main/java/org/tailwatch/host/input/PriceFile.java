package org.tailwatch.host.input;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.Closeable;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Streams one wide CSV file, plain or gzip: a header of the time and the symbols, then one row for each bar. */
final class PriceFile implements Closeable {

    private final Path path;
    private final ZoneId zone;
    private final CsvRows rows;
    private final List<String> symbols;
    private final List<String> priceNames;
    private long previousMs = Long.MIN_VALUE;

    /** Opens the file and reads its header. {@code onBytes} hears how much of the file has been read. */
    PriceFile(Path path, ZoneId zone, LongConsumer onBytes) {
        this.path = path;
        this.zone = zone;
        rows = new CsvRows(path, onBytes);
        try {
            symbols = readHeader();
        } catch (BadInputException e) {
            close();
            throw e;
        }
        priceNames = symbols.stream().map(symbol -> "the price of " + symbol).toList();
    }

    List<String> symbols() {
        return symbols;
    }

    /** The next row, with the prices of the wanted symbols and NaN for those that this file lacks. */
    @Nullable
    PriceRow next(int[] columnOfWanted) {
        CsvRecord record = rows.next();
        if (record == null) {
            return null;
        }
        try {
            OffsetDateTime time = Cells.time(record.getField(0), zone, previousMs);
            previousMs = time.toInstant().toEpochMilli();
            double[] prices = new double[record.getFieldCount() == symbols.size() + 1 ? columnOfWanted.length : 0];
            for (int i = 0; i < prices.length; i++) {
                int column = columnOfWanted[i];
                prices[i] = column < 0 ? Double.NaN : Cells.number(record.getField(column + 1), priceNames.get(column));
            }
            return new PriceRow(
                    path,
                    record.getStartingLineNumber(),
                    previousMs,
                    time.getOffset().getTotalSeconds(),
                    prices);
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw rows.mistake(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void close() {
        rows.close();
    }

    private List<String> readHeader() {
        CsvRecord header = rows.next();
        if (header == null) {
            throw new BadInputException(path + ": the file is empty");
        }
        if (header.getFieldCount() < 2) {
            throw rows.mistake("expected a header of a time and symbols, separated by commas");
        }
        if (header.getField(0).strip().matches("\\d[-\\d/.:+TZ ]{5,}")) {
            throw rows.mistake("expected a header of a time and symbols, and found a row of prices");
        }
        List<String> names =
                header.getFields().stream().skip(1).map(String::strip).toList();
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (name.isEmpty() || name.contains(",")) {
                throw rows.mistake("column " + (seen.size() + 2) + " needs a symbol, with no comma in it");
            }
            if (!seen.add(name)) {
                throw rows.mistake("the symbol " + name + " heads two columns");
            }
        }
        return names;
    }
}
