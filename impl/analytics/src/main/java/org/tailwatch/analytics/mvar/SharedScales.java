package org.tailwatch.analytics.mvar;

import java.util.Arrays;
import java.util.function.Function;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.UniverseBar;
import org.tailwatch.models.mvar.AdaptiveScales;
import org.tailwatch.models.mvar.Scales;
import org.tailwatch.models.mvar.StandardisedBars;
import org.tailwatch.models.mvar.WindowScales;

/** Standardises each bar once, for all of a universe's books that have the same window. */
final class SharedScales implements Model {
    private final Scales scales;
    private final int rowsBeforeHistory;
    // For each bar that a late book can be warmed on: its number, and how many rows there were after it.
    private final long[] barNumbers;
    private final long[] rowCounts;

    private SharedScales(ModelContext context, Scales scales) {
        this.scales = scales;
        rowsBeforeHistory = scales.history().capacity() - context.lateBookBars();
        barNumbers = new long[Math.max(1, context.lateBookBars())];
        rowCounts = new long[barNumbers.length];
        Arrays.fill(barNumbers, -1);
    }

    static SharedScales ofWindow(ModelContext book, MvarSpec spec) {
        return find(
                book,
                "window scales",
                spec,
                universe -> new WindowScales(universe.priceSymbols().size(), spec.window(), universe.lateBookBars()));
    }

    static SharedScales adaptive(ModelContext book, MvarSpec spec) {
        return find(
                book,
                "adaptive scales",
                spec,
                universe -> new AdaptiveScales(
                        universe.instrumentCount(), universe.listedCount(), spec.window(), universe.lateBookBars()));
    }

    /** A private universe keeps too few rows to warm a book on, so any new key gets it new scales. */
    private static SharedScales find(
            ModelContext book, String kind, MvarSpec spec, Function<ModelContext, Scales> scales) {
        String name = kind + " " + (book.isPrivate() ? spec.describe() : String.valueOf(spec.window()));
        return book.shared(name, SharedScales.class, universe -> new SharedScales(universe, scales.apply(universe)));
    }

    Scales scales() {
        return scales;
    }

    Reader newReader() {
        return new Reader();
    }

    @Override
    public int stateVersion() {
        return MvarProvider.STATE_VERSION;
    }

    @Override
    public void onBar(BarReturns bar) {
        scales.add(bar.minuteOfDay(), UniverseBar.of(bar).row());
        onOvernightBar(bar);
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        long number = UniverseBar.of(bar).number();
        int slot = (int) (number % barNumbers.length);
        barNumbers[slot] = number;
        rowCounts[slot] = scales.history().count();
    }

    @Override
    public void keepState(StateKeeper state) {
        scales.keepState(state);
        state.keep(barNumbers);
        state.keep(rowCounts);
    }

    /** Moves one book's cursor from bar to bar, also while the book is being warmed and the universe is ahead. */
    final class Reader {
        private final StandardisedBars.Cursor cursor = scales.history().newCursor();
        private boolean isPlaced;
        private long rowsAfterBar;

        StandardisedBars.Cursor cursor() {
            return cursor;
        }

        /** Looks the bar up. It returns false for one that the universe has already forgotten. */
        boolean find(long barNumber) {
            int slot = (int) (barNumber % barNumbers.length);
            rowsAfterBar = rowCounts[slot];
            return barNumbers[slot] == barNumber;
        }

        /** Moves to just before the bar that was found, unless it is there. It returns whether it had to move. */
        boolean placeBefore(int expectedRows) {
            long newRows = rowsAfterBar - (cursor.latest() + 1);
            if (isPlaced && (newRows == 0 || newRows == 1)) {
                return false;
            }
            isPlaced = true;
            long rows = Math.max(0, rowsAfterBar - expectedRows);
            cursor.jumpTo(rows, Math.max(0, rowsAfterBar - rowsBeforeHistory));
            return true;
        }

        /** Moves over the bar. It returns false if the bar has no row, as an overnight one has not. */
        boolean advance() {
            boolean hasRow = rowsAfterBar > cursor.latest() + 1;
            if (hasRow) {
                cursor.advance();
            }
            return hasRow;
        }

        void keepState(StateKeeper state) {
            cursor.keepState(state);
            isPlaced = state.keep(isPlaced);
        }
    }
}
