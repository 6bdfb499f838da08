package org.tailwatch.host.input;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Streams one wide CSV file, plain or gzip: a header of the time and the symbols, then one row for each bar. */
final class PriceFile implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private final Path path;
    private final ZoneId zone;
    private final CsvReader<CsvRecord> reader;
    private final Iterator<CsvRecord> records;
    private final List<String> symbols;
    private long line;

    /** Opens the file and reads its header. {@code onBytes} hears how much of the file has been read. */
    PriceFile(Path path, ZoneId zone, LongConsumer onBytes) {
        this.path = path;
        this.zone = zone;
        try {
            reader = CsvReader.builder()
                    .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .ofCsvRecord(openText(path, onBytes));
        } catch (IOException e) {
            throw BadInputException.unreadable(path.toString(), e);
        }
        records = reader.iterator();
        try {
            symbols = readHeader();
        } catch (BadInputException e) {
            close();
            throw e;
        }
    }

    List<String> symbols() {
        return symbols;
    }

    /** The next row, with the prices of the wanted symbols and NaN for those that this file lacks. */
    @Nullable
    PriceRow next(int[] columnOfWanted) {
        CsvRecord record = nextRecord();
        if (record == null) {
            return null;
        }
        try {
            OffsetDateTime time = Cells.time(record.getField(0), zone);
            double[] prices = new double[record.getFieldCount() == symbols.size() + 1 ? columnOfWanted.length : 0];
            for (int i = 0; i < prices.length; i++) {
                int column = columnOfWanted[i];
                prices[i] = column < 0 ? Double.NaN : Cells.price(record.getField(column + 1), symbols.get(column));
            }
            return new PriceRow(
                    path,
                    line,
                    time.toInstant().toEpochMilli(),
                    time.getOffset().getTotalSeconds(),
                    prices);
        } catch (IllegalArgumentException | ArithmeticException e) {
            throw mistake(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<String> readHeader() {
        CsvRecord header = nextRecord();
        if (header == null) {
            throw new BadInputException(path + ": the file is empty");
        }
        if (header.getFieldCount() < 2) {
            throw mistake("expected a header of a time and symbols, separated by commas");
        }
        if (header.getField(0).strip().matches("\\d[-\\d/.:+TZ ]{5,}")) {
            throw mistake("expected a header of a time and symbols, and found a row of prices");
        }
        List<String> names =
                header.getFields().stream().skip(1).map(String::strip).toList();
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (name.isEmpty() || name.contains(",")) {
                throw mistake("column " + (seen.size() + 2) + " needs a symbol, with no comma in it");
            }
            if (!seen.add(name)) {
                throw mistake("the symbol " + name + " heads two columns");
            }
        }
        return names;
    }

    private @Nullable CsvRecord nextRecord() {
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                line = record.getStartingLineNumber();
                if (!record.getFields().stream().allMatch(String::isBlank)) {
                    return record;
                }
            }
            return null;
        } catch (UncheckedIOException e) {
            throw BadInputException.unreadable(path + ", after row " + line, requireNonNull(e.getCause()));
        } catch (CsvParseException e) {
            throw new BadInputException(path + ", after row " + line + ": not valid CSV: " + e.getMessage(), e);
        }
    }

    private BadInputException mistake(String cause) {
        return new BadInputException(path + ", row " + line + ": " + cause);
    }

    private static Reader openText(Path path, LongConsumer onBytes) throws IOException {
        InputStream file = Files.newInputStream(path);
        try {
            InputStream bytes = new BufferedInputStream(new Counting(file, onBytes), BUFFER_BYTES);
            bytes.mark(2);
            boolean isGzip = (bytes.read() | bytes.read() << Byte.SIZE) == GZIPInputStream.GZIP_MAGIC;
            bytes.reset();
            Reader text = new BufferedReader(new InputStreamReader(
                    isGzip ? new GZIPInputStream(bytes, BUFFER_BYTES) : bytes, StandardCharsets.UTF_8.newDecoder()));
            text.mark(1);
            if (text.read() != BYTE_ORDER_MARK.charAt(0)) {
                text.reset();
            }
            return text;
        } catch (IOException e) {
            file.close();
            throw e;
        }
    }

    private static final class Counting extends FilterInputStream {
        private final LongConsumer onBytes;

        Counting(InputStream in, LongConsumer onBytes) {
            super(in);
            this.onBytes = onBytes;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int read = super.read(buffer, offset, length);
            onBytes.accept(Math.max(0, read));
            return read;
        }
    }
}
