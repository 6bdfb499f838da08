package org.tailwatch.models.mvar;

import java.util.stream.Stream;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.RollingTail;
import org.tailwatch.models.numerics.Vectors;

/** A book's historical cut-off at CMVaR's own level: plain, and among the bars on which each second tail was hit. */
public final class ConditionalCutoffs {
    private final StandardisedBars.Cursor history;
    private final Projection book;
    private final int window;
    private final RollingTail plain;
    private final Projection[] givens;
    private final ConditionalTail[] tails;
    private long addedRow;
    // The latest row that some tail with members lacks, or else the one before they began.
    private long gapRow = Long.MAX_VALUE;

    public ConditionalCutoffs(
            StandardisedBars.Cursor history, Projection book, Projection[] givens, int window, double alpha, int room) {
        this.history = history;
        this.book = book;
        this.window = window;
        this.givens = givens;
        plain = new RollingTail(window, alpha);
        tails = Stream.of(givens)
                .map(given -> new ConditionalTail(window, alpha, room, tail -> recall(given, tail)))
                .toArray(ConditionalTail[]::new);
    }

    public RollingTail plain() {
        return plain;
    }

    public ConditionalTail tail(int stress) {
        return tails[stress];
    }

    /** Builds every tail for these positions, from this row to the latest. */
    public void rebuild(double[] positions, long firstRow) {
        book.aim(positions);
        for (Projection given : givens) {
            given.aim(positions);
        }
        gapRow = firstRow - 1;
        int rows = (int) (history.latest() - firstRow);
        boolean isLong = rows >= LiveCutoff.FEWEST_ROWS_AT_ONCE;
        if (isLong) {
            load(firstRow, rows, history.workspace());
        } else {
            plain.clear();
            for (ConditionalTail tail : tails) {
                tail.clear();
            }
        }
        for (long row = isLong ? history.latest() : firstRow; row <= history.latest(); row++) {
            add(row);
        }
    }

    /** The same for tails that are up to date. Where their windows have no gap, it keeps what the change leaves alone. */
    public void turn(double[] positions, long firstRow) {
        long from = history.latest() + 1 - window;
        if (gapRow >= from || firstRow > from || !turnWindow(positions, from, history.workspace())) {
            rebuild(positions, firstRow);
        }
    }

    public void add(long row) {
        addedRow = row;
        book.project(history, row);
        if (book.exists()) {
            plain.add(book.value());
        } else {
            gapRow = row;
        }
        for (int k = 0; k < givens.length; k++) {
            givens[k].project(history, row);
            if (book.exists() && givens[k].exists()) {
                tails[k].add(book.value(), givens[k].value(), plain.cutoff());
            } else if (givens[k].hasMembers()) {
                gapRow = row;
            }
        }
    }

    /** For instruments that have not changed. */
    public void keepState(StateKeeper state) {
        book.keepState(state, Reshape.NONE);
        plain.keepState(state);
        gapRow = state.keep(gapRow);
        for (int k = 0; k < givens.length; k++) {
            givens[k].keepState(state, Reshape.NONE);
            tails[k].keepState(state);
        }
    }

    private void load(long firstRow, int rows, Workspace room) {
        book.projectRows(history, firstRow, rows, room.projections, room);
        int existing = Vectors.dropMissing(room.projections, rows, room.kept);
        gapRow = existing < rows ? firstRow + rows - 1 : gapRow;
        plain.load(room.kept, existing, room.ranking);
        for (int k = 0; k < givens.length; k++) {
            givens[k].projectRows(history, firstRow, rows, room.givens, room);
            int count = 0;
            for (int row = 0; row < rows; row++) {
                if (!Double.isNaN(room.projections[row] + room.givens[row])) {
                    room.kept[count] = room.projections[row];
                    room.givens[count++] = room.givens[row];
                } else if (givens[k].hasMembers()) {
                    gapRow = Math.max(gapRow, firstRow + row);
                }
            }
            tails[k].load(room.kept, room.givens, count, plain.cutoff(), room.ranking);
        }
    }

    /** It gives up at the first gap. */
    private boolean turnWindow(double[] positions, long from, Workspace room) {
        plain.copyTo(room.projections);
        boolean isCorrected = book.correct(positions, history, from, window, room.projections, room);
        book.aim(positions);
        if (!isCorrected) {
            book.projectRows(history, from, window, room.projections, room);
        }
        if (!book.fillIn(history, from, window, room.projections)) {
            return false;
        }
        plain.load(room.projections, window, room.ranking);
        book.project(history, history.latest());
        for (int k = 0; k < givens.length; k++) {
            if (!givens[k].isAimedAt(positions)) {
                givens[k].aim(positions);
                givens[k].projectRows(history, from, window, room.givens, room);
                if (givens[k].hasMembers() && !givens[k].fillIn(history, from, window, room.givens)) {
                    return false;
                }
                tails[k].load(
                        room.projections,
                        room.givens,
                        givens[k].hasMembers() ? window : 0,
                        plain.cutoff(),
                        room.ranking);
                givens[k].project(history, history.latest());
            } else if (givens[k].hasMembers()) {
                tails[k].replace(room.projections, plain.cutoff(), room.ranking);
            }
        }
        return true;
    }

    private void recall(Projection given, ConditionalTail tail) {
        boolean wantsMore = true;
        for (long row = addedRow; wantsMore && row >= history.oldestKept(); row--) {
            book.project(history, row);
            given.project(history, row);
            wantsMore = !book.exists() || !given.exists() || tail.recall(book.value(), given.value());
        }
        book.project(history, addedRow);
        given.project(history, addedRow);
    }
}
