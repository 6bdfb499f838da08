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
import java.util.Iterator;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** The rows of a UTF-8 CSV file, plain or gzip, without the blank ones. Whatever goes wrong is bad input. */
final class CsvRows implements Closeable {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private final Path path;
    private final CsvReader<CsvRecord> reader;
    private final Iterator<CsvRecord> records;
    private long line;

    /** Opens the file. {@code onBytes} hears how much of it has been read. */
    CsvRows(Path path, LongConsumer onBytes) {
        this.path = path;
        try {
            reader = CsvReader.builder()
                    .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .ofCsvRecord(openText(path, onBytes));
        } catch (IOException e) {
            throw BadInputException.unreadable(path.toString(), e);
        }
        records = reader.iterator();
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Nullable
    CsvRecord next() {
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

    /** A mistake in the row last read. */
    BadInputException mistake(String cause) {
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
