package org.tailwatch.analytics.mvar;

import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.mvar.MvarModel;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.UniverseBar;
import org.tailwatch.models.mvar.AdaptiveScales;
import org.tailwatch.models.mvar.Portfolio;
import org.tailwatch.models.mvar.Scales;
import org.tailwatch.models.mvar.Sectors;
import org.tailwatch.models.mvar.StandardisedBars;
import org.tailwatch.models.mvar.StressTails;
import org.tailwatch.models.mvar.WindowScales;

/** Standardises each bar once, and follows the stresses, for all of a universe's books that have the same window. */
final class SharedScales implements Model {
    private final Scales scales;
    private final StressTails stresses;
    private final int rowsBeforeHistory;
    private final int[] instruments;
    private final Sectors sectors;
    // By the books' keys. Each lasts while a book holds it.
    private final Map<String, WeakReference<Tails>> trials = new HashMap<>();
    // For each bar that a late book can be warmed on: its number, and how many rows there were after it.
    private final long[] barNumbers;
    private final long[] rowCounts;

    private SharedScales(ModelContext context, Scales scales, StressTails stresses) {
        this.scales = scales;
        this.stresses = stresses;
        instruments = MathArrays.natural(context.instrumentCount());
        sectors = new Sectors(instruments.length, context.sectors().values());
        rowsBeforeHistory = scales.history().capacity() - context.lateBookBars();
        barNumbers = new long[Math.max(1, context.lateBookBars())];
        rowCounts = new long[barNumbers.length];
        Arrays.fill(barNumbers, -1);
    }

    /** Those of the book's cut-offs and stresses. */
    static SharedScales ofModel(ModelContext book, MvarSpec spec) {
        boolean isHistorical = spec.model() == MvarModel.HISTORICAL;
        String kind = (isHistorical ? "window" : "adaptive") + " scales with stresses of "
                + Double.toHexString(spec.conditionalAlpha());
        return book.shared(nameOf(kind, book, spec), SharedScales.class, universe -> {
            Scales scales = isHistorical
                    ? windowScales(universe, spec)
                    : new AdaptiveScales(
                            universe.priceSymbols().size(),
                            universe.listedCount(),
                            spec.window(),
                            universe.lateBookBars());
            scales.history().keepScales();
            return new SharedScales(
                    universe,
                    scales,
                    stressTails(
                            universe,
                            spec,
                            scales,
                            List.copyOf(Stress.membersOf(universe).values())));
        });
    }

    /** Those of the paper's CMVaR. */
    static SharedScales ofWindow(ModelContext book, MvarSpec spec) {
        return spec.model() == MvarModel.HISTORICAL
                ? ofModel(book, spec)
                : book.shared(nameOf("window scales", book, spec), SharedScales.class, universe -> {
                    Scales scales = windowScales(universe, spec);
                    return new SharedScales(universe, scales, stressTails(universe, spec, scales, List.of()));
                });
    }

    private static Scales windowScales(ModelContext universe, MvarSpec spec) {
        return new WindowScales(universe.priceSymbols().size(), spec.window(), universe.lateBookBars());
    }

    private static StressTails stressTails(ModelContext universe, MvarSpec spec, Scales scales, List<int[]> members) {
        return new StressTails(
                scales.history(), members, universe.instrumentCount(), spec.window(), spec.conditionalAlpha());
    }

    /** A private universe keeps too few rows to warm a book on, so any new key gets it new scales. */
    private static String nameOf(String kind, ModelContext book, MvarSpec spec) {
        return kind + " " + (book.isPrivate() ? spec.describe() : String.valueOf(spec.window()));
    }

    /** A book may read them only once it has joined. */
    StressTails stresses() {
        return stresses;
    }

    Scales scales() {
        return scales;
    }

    /** The indexes of all that a book can hold. It is the array itself. */
    int[] instruments() {
        return instruments;
    }

    Sectors sectors() {
        return sectors;
    }

    /** Off the bar lane: the models on which books with these keys try their orders. Those are for the lane alone. */
    synchronized Tails trialsFor(MvarSpec spec) {
        trials.values().removeIf(each -> each.get() == null);
        Tails tails = Optional.ofNullable(trials.get(spec.describe()))
                .map(WeakReference::get)
                .orElseGet(() -> Tails.of(
                        spec, this, scales.history().newCursor().onLane(), Portfolio.forTrials(instruments.length)));
        trials.put(spec.describe(), new WeakReference<>(tails));
        return tails;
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
        stresses.onRow();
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
        stresses.keepState(state, Reshape.of(state, scales.next().length));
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
            cursor.onLane().keepState(state);
            isPlaced = state.keep(isPlaced);
        }
    }
}
