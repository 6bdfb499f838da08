package org.tailwatch.engine.output;

import java.util.List;
import java.util.stream.Stream;
import org.tailwatch.engine.config.UniverseSpec;

/**
 * What is fixed about a reading. Its columns are numbered in three runs: the cells that analytics set, then the parts of
 * two of those cells, of which most are zero, then the columns of its universe's reading.
 *
 * @param columns the first two runs
 * @param parts how the second run is read
 * @param listed the columns that a host is shown. Those of a private book include its universe's
 * @param isHeard false for a private universe, whose reading is only there for its book's
 */
public record ReadingShape(
        String name,
        ColumnSet columns,
        int cellCount,
        Parts parts,
        List<String> listed,
        boolean isHeard,
        ViewIndex views) {
    /**
     * The first parts are numbers of their own, with the status of one cell. The others are shares of another cell.
     *
     * @param statusCell the first of these cells
     * @param splitCell the second
     */
    public record Parts(int numberCount, int statusCell, int splitCell) {
        public static final Parts NONE = new Parts(0, ColumnSet.UNKNOWN, ColumnSet.UNKNOWN);
    }

    /** For a reading that has no columns. */
    public static final ReadingShape NONE = of("", List.of(), List.of(), UniverseSpec.Sharing.SHARED);

    /** For a universe with the prices of these symbols. */
    public static ReadingShape of(String name, List<String> cells, List<String> symbols, UniverseSpec.Sharing sharing) {
        ColumnSet columns = ColumnSet.of(cells);
        return new ReadingShape(
                name,
                columns,
                cells.size(),
                Parts.NONE,
                columns.names(),
                sharing == UniverseSpec.Sharing.SHARED,
                ViewIndex.ofUniverse(symbols, columns));
    }

    /** For one of this universe's books. */
    public ReadingShape ofBook(String book, List<String> cells, List<String> shares, Parts bookParts) {
        ColumnSet own =
                ColumnSet.of(Stream.concat(cells.stream(), shares.stream()).toList());
        for (String column : own.names()) {
            if (columns.indexOf(column) != ColumnSet.UNKNOWN) {
                throw ColumnSet.twice(column);
            }
        }
        List<String> shown = isHeard
                ? own.names()
                : ColumnSet.of(Stream.concat(own.names().stream(), listed.stream())
                                .toList())
                        .names();
        return new ReadingShape(book, own, cells.size(), bookParts, shown, true, views.ofBook(own, columns));
    }

    public int shareCount() {
        return columns.size() - cellCount;
    }

    /** The cell whose status a column of the first two runs has. */
    public int cellBehind(int column) {
        int part = column - cellCount;
        return part < 0 ? column : part < parts.numberCount() ? parts.statusCell() : parts.splitCell();
    }
}
