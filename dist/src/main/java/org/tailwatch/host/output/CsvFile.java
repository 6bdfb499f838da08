package org.tailwatch.host.output;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.tailwatch.host.error.BadInputException;

/** A CSV file that replaces the one at its path only once it is complete, so a failed run loses no earlier result. */
public final class CsvFile implements Closeable {
    private static final int SIGNIFICANT_DIGITS = 12;
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private static final String QUOTED = ",\"\r\n";

    private final Path path;
    private final Path partial;
    private AppendedFile file;
    private int cellsInRow;

    public CsvFile(Path path) throws IOException {
        requireWritable(path);
        this.path = path;
        partial = path.resolveSibling(path.getFileName() + ".partial");
        file = new AppendedFile(partial);
    }

    public static void requireWritable(Path path) {
        Path folder = path.toAbsolutePath().getParent();
        if (Files.isDirectory(path) || folder == null || !Files.isDirectory(folder) || !Files.isWritable(folder)) {
            throw new BadInputException(path + ": expected a file in a folder that exists and can be written");
        }
    }

    /** Writes a whole file, with a row for each date and each column's number for that row. */
    public static void writeDays(Path path, List<LocalDate> dates, Map<String, IntToDoubleFunction> columns)
            throws IOException {
        try (CsvFile csv = new CsvFile(path)) {
            csv.text("date");
            columns.keySet().forEach(csv::text);
            csv.endRow();
            for (int row = 0; row < dates.size(); row++) {
                csv.text(dates.get(row).toString());
                for (IntToDoubleFunction column : columns.values()) {
                    csv.number(column.applyAsDouble(row));
                }
                csv.endRow();
            }
            csv.commit();
        }
    }

    /** Adds a cell of text, with an apostrophe in front if a spreadsheet would run it as a formula. */
    public CsvFile text(CharSequence text) {
        boolean looksLikeFormula = !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0;
        return verbatim(looksLikeFormula ? "'" + text : text.toString());
    }

    /** Adds a number, or an empty cell for NaN. */
    public CsvFile number(double value) {
        beginCell();
        if (!Double.isNaN(value)) {
            file.add(value, SIGNIFICANT_DIGITS, cellsInRow);
        }
        return this;
    }

    /** Adds a cell that has been {@linkplain #rewrite read back}. */
    public CsvFile verbatim(String cell) {
        // Some readers take a line that begins with # for a comment.
        boolean needsQuotes = cellsInRow == 0 && cell.startsWith("#");
        for (int k = 0; k < QUOTED.length(); k++) {
            needsQuotes |= cell.indexOf(QUOTED.charAt(k)) >= 0;
        }
        beginCell();
        file.add(needsQuotes ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
        return this;
    }

    /** Begins the file again, and gives the rows so far to whoever writes the new ones. */
    public void rewrite(Consumer<Iterator<List<String>>> rewriter) throws IOException {
        file.flush();
        Path earlier = Files.move(
                partial,
                path.resolveSibling(path.getFileName() + ".earlier.partial"),
                StandardCopyOption.REPLACE_EXISTING);
        try (CsvReader<CsvRecord> reader = CsvReader.builder()
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .ofCsvRecord(earlier)) {
            file = new AppendedFile(partial);
            rewriter.accept(reader.stream().map(CsvRecord::getFields).iterator());
        } finally {
            Files.delete(earlier);
        }
    }

    public void endRow() {
        file.add('\n');
        cellsInRow = 0;
    }

    public void commit() throws IOException {
        file.flush();
        Files.move(partial, path, StandardCopyOption.REPLACE_EXISTING, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(partial);
    }

    private void beginCell() {
        if (cellsInRow++ > 0) {
            file.add(',');
        }
    }
}
