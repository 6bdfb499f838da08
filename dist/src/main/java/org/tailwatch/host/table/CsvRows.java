package org.tailwatch.host.table;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The rows of a CSV file. */
final class CsvRows extends Rows {
    private final CsvReader<Row> reader;
    private final Iterator<Row> rows;

    CsvRows(String name, Reader text, char separator) {
        super(name);
        reader = CsvReader.builder()
                .fieldSeparator(separator)
                .trimWhitespacesAroundQuotes(true)
                .skipEmptyLines(false)
                .maxBufferSize(2 * LimitedLines.MAX_LINE_CHARS)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .build(new Cells(), text);
        rows = reader.iterator();
    }

    @Override
    @Nullable
    Row read() throws IOException {
        try {
            return rows.hasNext() ? rows.next() : null;
        } catch (UncheckedIOException e) {
            throw requireNonNull(e.getCause());
        } catch (CsvParseException e) {
            String reason = String.valueOf(requireNonNullElse(e.getCause(), e).getMessage());
            throw new IOException(
                    reason.contains("buffer size") ? "a quotation mark is never closed" : "not valid CSV: " + reason,
                    e);
        }
    }

    @Override
    void release() throws IOException {
        reader.close();
    }

    private static final class Cells extends AbstractBaseCsvCallbackHandler<Row> {
        private final Row.Builder row = new Row.Builder();

        @Override
        protected void handleField(int column, char[] text, int offset, int length, boolean isQuoted) {
            if (column > 2 * MAX_COLUMNS) {
                throw new CsvParseException("there are more columns than the limit of " + MAX_COLUMNS);
            }
            row.add(text, offset, length);
        }

        @Override
        protected Row buildRecord() {
            return row.build(getStartingLineNumber());
        }
    }
}
