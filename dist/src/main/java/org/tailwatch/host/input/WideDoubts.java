package org.tailwatch.host.input;

import java.util.Optional;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.table.Headings;

/** Looks for signs that columns which are about to be taken for an instrument each are parts of one. */
final class WideDoubts {
    private static final int MOST_COLUMNS = 16;
    private static final int FEWEST_ROWS = 10;

    private WideDoubts() {}

    /** A strong sign stops the reading, and a weak one gives a warning. */
    static void check(CloseFinder closes) {
        Block block = closes.block();
        boolean isNarrow = block.numeric().size() > 1 && block.numeric().size() <= MOST_COLUMNS;
        if (isNarrow && new BarShape(block, closes.series()).isUndecided()) {
            throw block.header()
                    .mistake(
                            block.head(),
                            "its numbers behave as a bar's, but do not show which is the close;"
                                    + " name it with --price-column, or give --wide if each column is an instrument");
        }
        block.numeric().stream()
                .filter(column ->
                        Headings.isVolume(block.heading(column)) || (isNarrow && movesAsVolume(closes, column)))
                .findFirst()
                .map(column -> describe(block, column) + " is taken for an instrument, though it looks like a volume")
                .or(() -> isNarrow ? tooClose(closes) : Optional.empty())
                .ifPresent(doubt -> block.head().body().warn(doubt + "; see --price-column, --symbols and --wide"));
    }

    private static Optional<String> tooClose(CloseFinder closes) {
        Block block = closes.block();
        if (new BarShape(block, closes.series()).hasRange()) {
            return Optional.of(
                    "each column is taken for an instrument, though three move as a high, a low and a close");
        }
        return BidAsk.byBehaviour(block, closes.series())
                .map(quote -> describe(block, quote.price()) + " and " + describe(block, quote.ask())
                        + " are taken for two instruments, though they move as a bid and an ask");
    }

    private static boolean movesAsVolume(CloseFinder closes, int column) {
        Block block = closes.block();
        Series series = closes.series();
        return block.holdsDigits(column)
                && !block.numeric().stream().allMatch(block::holdsDigits)
                && series.count(column) >= FEWEST_ROWS
                && series.leaps(column);
    }

    private static String describe(Block block, int column) {
        return block.heading(column).isEmpty()
                ? "column " + (column + 1)
                : "'" + BadInputException.shorten(block.heading(column)) + "'";
    }
}
