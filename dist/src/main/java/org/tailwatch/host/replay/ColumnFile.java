package org.tailwatch.host.replay;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.CsvFile;

/**
 * A CSV file of readings, whose columns may change from row to row. It ends up with all of them, and with empty cells
 * where a row lacks one.
 */
final class ColumnFile implements Closeable {
    /** An empty cell is explained well enough without a flag by one of these. */
    private static final Set<ValueStatus> UNREMARKABLE =
            Set.of(ValueStatus.OK, ValueStatus.WARMING_UP, ValueStatus.NOT_APPLICABLE);

    private static final Map<ValueStatus, String> FLAGS = Stream.of(ValueStatus.values())
            .filter(status -> !UNREMARKABLE.contains(status))
            .collect(Collectors.toMap(status -> status, status -> "=" + Console.nameOf(status)));

    /** The columns that are written from one row on. The header is row 0. */
    private record Stretch(long firstRow, List<String> columns) {}

    private final CsvFile csv;
    private final String label;
    private final List<String> trailing;
    private final ColumnOrder order;
    private final ColumnChoice choice;
    private final StringBuilder flags = new StringBuilder();
    private final List<Stretch> stretches = new ArrayList<>();
    private List<String> given = List.of();
    private List<String> written = List.of();
    // Where each written column is in a reading; negative for one that is read by name.
    private int[] indexes = {};
    private long rows;

    /** A row has its label, the numbers, the trailing cells and the flags. */
    ColumnFile(Path path, String label, List<String> trailing, ColumnOrder order, ColumnChoice choice)
            throws IOException {
        this.choice = choice;
        this.label = label;
        this.trailing = trailing;
        this.order = order;
        csv = new CsvFile(path);
    }

    void write(String rowLabel, Reading reading, List<String> columns, List<String> trailingCells) {
        if (stretches.isEmpty() || !columns.equals(given)) {
            beginStretch(columns);
            Map<String, Integer> places = new HashMap<>();
            reading.columns().forEach(column -> places.put(column, places.size()));
            indexes = written.stream()
                    .mapToInt(column -> places.getOrDefault(column, -1))
                    .toArray();
        }
        given = columns;
        csv.text(rowLabel);
        flags.setLength(0);
        for (int k = 0; k < indexes.length; k++) {
            writeCell(reading, k);
        }
        trailingCells.forEach(csv::text);
        csv.text(flags).endRow();
        rows++;
    }

    /** Takes the columns that the header has if there was no row. */
    void complete(List<String> expected) throws IOException {
        if (stretches.isEmpty()) {
            beginStretch(expected);
        } else if (stretches.size() > 1) {
            widen();
        }
    }

    void commit() throws IOException {
        csv.commit();
    }

    @Override
    public void close() throws IOException {
        csv.close();
    }

    private void writeCell(Reading reading, int cell) {
        int index = indexes[cell];
        csv.number(index < 0 ? reading.valueOr(written.get(cell), Double.NaN) : reading.valueOr(index, Double.NaN));
        ValueStatus status = index < 0 ? reading.status(written.get(cell)) : reading.status(index);
        if (status != ValueStatus.OK && FLAGS.containsKey(status)) {
            flags.append(flags.isEmpty() ? "" : ";").append(written.get(cell)).append(FLAGS.get(status));
        }
    }

    private void beginStretch(List<String> columns) {
        written = choice.of(order.sort(columns));
        if (stretches.isEmpty()) {
            writeHeader(written);
            rows++;
        }
        stretches.add(new Stretch(rows, written));
    }

    private void writeHeader(List<String> columns) {
        columns.forEach(csv.text(label)::text);
        trailing.forEach(csv::text);
        csv.text("flags").endRow();
    }

    private void widen() throws IOException {
        List<String> all = union();
        csv.rewrite(earlier -> {
            earlier.next();
            writeHeader(all);
            for (int k = 0; k < stretches.size(); k++) {
                List<String> columns = stretches.get(k).columns();
                int[] sources = all.stream().mapToInt(columns::indexOf).toArray();
                long endRow = k + 1 < stretches.size() ? stretches.get(k + 1).firstRow() : rows;
                for (long row = stretches.get(k).firstRow(); row < endRow; row++) {
                    List<String> cells = earlier.next();
                    csv.verbatim(cells.get(0));
                    for (int source : sources) {
                        csv.verbatim(source < 0 ? "" : cells.get(1 + source));
                    }
                    cells.subList(1 + columns.size(), cells.size()).forEach(csv::verbatim);
                    csv.endRow();
                }
            }
        });
    }

    /** A column that came later stands after the one that it followed then. */
    private List<String> union() {
        List<String> all = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (Stretch stretch : stretches) {
            String previous = null;
            for (String column : stretch.columns()) {
                if (seen.add(column)) {
                    all.add(previous == null ? 0 : all.lastIndexOf(previous) + 1, column);
                }
                previous = column;
            }
        }
        return all;
    }
}
