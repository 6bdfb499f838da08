package org.tailwatch.host.input;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.error.BadInputException;

/** The rows of a CSV file, without the blank ones. Whatever goes wrong is bad input. */
final class CsvRows implements Closeable {
    static final int MAX_COLUMNS = 12_000;

    private static final int PROBE_LINES = 60;
    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");

    private final Path path;
    private final CsvReader<CsvRecord> reader;
    private final Iterator<CsvRecord> records;
    private long line;

    /** Opens the file. {@code onBytes} hears how much of it has been read. */
    CsvRows(TextFile file, char separator, LongConsumer onBytes) {
        path = file.path();
        try {
            reader = CsvReader.builder()
                    .fieldSeparator(separator)
                    .trimWhitespacesAroundQuotes(true)
                    .maxBufferSize(2 * TextFile.MAX_LINE_CHARS)
                    .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                    .ofCsvRecord(file.open(onBytes));
        } catch (IOException e) {
            throw BadInputException.unreadable(path.toString(), e);
        }
        records = reader.iterator();
    }

    /** The first of tab, semicolon and bar that most of the first lines have, and otherwise the comma, which numbers have too. */
    static char separatorOf(TextFile file) {
        try (BufferedReader text = new BufferedReader(file.open(bytes -> {}))) {
            List<String> lines = text.lines()
                    .filter(each -> !each.isBlank())
                    .limit(PROBE_LINES)
                    .map(each -> QUOTED.matcher(each).replaceAll("").replaceAll(",[ \t]+", ","))
                    .toList();
            return (char) "\t;|"
                    .chars()
                    .filter(mark -> 2
                                    * lines.stream()
                                            .filter(each -> each.indexOf(mark) >= 0)
                                            .count()
                            > lines.size())
                    .findFirst()
                    .orElse(',');
        } catch (IOException e) {
            throw BadInputException.unreadable(file.path().toString(), e);
        } catch (UncheckedIOException e) {
            throw BadInputException.unreadable(file.path().toString(), requireNonNull(e.getCause()));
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

    @Nullable
    CsvRecord next() {
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                line = record.getStartingLineNumber();
                if (record.getFieldCount() > MAX_COLUMNS) {
                    throw mistake("there are " + record.getFieldCount() + " columns, and the limit is " + MAX_COLUMNS);
                }
                if (!record.getField(0).isBlank()
                        || !record.getFields().stream().allMatch(String::isBlank)) {
                    return record;
                }
            }
            return null;
        } catch (UncheckedIOException e) {
            throw BadInputException.unreadable(path + ", after row " + line, requireNonNull(e.getCause()));
        } catch (CsvParseException e) {
            String reason =
                    String.valueOf(Objects.requireNonNullElse(e.getCause(), e).getMessage());
            throw new BadInputException(
                    path + ", after row " + line + ": "
                            + (reason.contains(" fields")
                                    ? "there are more columns than the limit of " + MAX_COLUMNS
                                    : reason.contains("buffer size")
                                            ? "a quotation mark is never closed"
                                            : "not valid CSV: " + reason),
                    e);
        }
    }

    /** A mistake in the row last read. */
    BadInputException mistake(String cause) {
        return new BadInputException(path + ", row " + line + ": " + cause);
    }
}
