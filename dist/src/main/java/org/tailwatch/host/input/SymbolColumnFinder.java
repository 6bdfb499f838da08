package org.tailwatch.host.input;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.table.Headings;
import org.tailwatch.host.table.Row;
import org.tailwatch.host.table.Stamps;

/** Finds a long file's column of names or codes: by its heading, or since it tells apart the rows of one time. */
final class SymbolColumnFinder {
    private static final int SAMPLE_CELLS = 50;
    private static final int FEWEST_TIMES = 3;

    private final Block block;
    private final Head head;
    private final List<Integer> words;
    private final List<Integer> codes;

    SymbolColumnFinder(Block block) {
        this.block = block;
        head = block.head();
        words = block.text().stream()
                .filter(column -> head.filled(column).stream()
                        .limit(SAMPLE_CELLS)
                        .noneMatch(cell -> Stamps.isSpelledDate(cell) || (cell.contains(":") && Stamps.isClock(cell))))
                .sorted(Comparator.comparing(
                        column -> head.filled(column).stream().anyMatch(cell -> cell.contains(","))))
                .toList();
        codes = block.numeric().size() < 2
                ? List.of()
                : block.numeric().stream()
                        .filter(column -> block.holdsDigits(column)
                                && !Headings.isVolume(block.heading(column))
                                && !Headings.isClose(block.heading(column)))
                        .toList();
    }

    /** The supplier says whether the file has one price for a symbol to go with. */
    Optional<Integer> find(BooleanSupplier hasOnePrice) {
        if (words.isEmpty() && codes.isEmpty()) {
            return Optional.empty();
        }
        boolean timesRepeat = block.timesRepeat();
        return Stream.<Supplier<Stream<Integer>>>of(
                        () -> words.stream()
                                .filter(column ->
                                        Headings.plain(block.heading(column)).matches("symbols?|tickers?")),
                        () -> words.stream().filter(column -> isHeadedSymbol(column) && hasOnePrice.getAsBoolean()),
                        () -> codes.stream()
                                .filter(column -> isHeadedSymbol(column)
                                        && (timesRepeat || Head.repeat(head.filled(column)))
                                        && hasOnePrice.getAsBoolean()),
                        () -> candidates()
                                .filter(column -> Headings.isIdentifier(block.heading(column)) && namesSeveral(column)),
                        () -> candidates()
                                .filter(column -> timesRepeat && tellsApart(column, block.time()::of))
                                .peek(this::noteGuess),
                        () -> words.stream()
                                .filter(column ->
                                        (block.header().row().isEmpty() || timesRepeat) && hasOnePrice.getAsBoolean()))
                .map(rule -> rule.get().findFirst())
                .flatMap(Optional::stream)
                .findFirst();
    }

    /** Stops where the rows of one symbol are several series, since keeping one price for each time would lose the others. */
    void requireOneSeriesEach(int symbolColumn, PriceColumns price) {
        Function<Row, String> key = row -> block.time().of(row) + "," + row.cell(symbolColumn);
        Map<String, String> prices = new HashMap<>();
        if (head.wholeRows().stream()
                .allMatch(row -> prices.computeIfAbsent(key.apply(row), unused -> row.cell(price.price()))
                        .equals(row.cell(price.price())))) {
            return;
        }
        candidates()
                .filter(column -> column != price.price() && tellsApart(column, key))
                .findFirst()
                .ifPresent(column -> {
                    throw head.body()
                            .mistake(
                                    "a symbol has several prices for each time, which " + describe(column)
                                            + " tells apart; keep the rows of one of its values, or name it with --symbol-column");
                });
    }

    private Stream<Integer> candidates() {
        return Stream.concat(words.stream(), codes.stream());
    }

    private boolean isHeadedSymbol(int column) {
        return Headings.isSymbol(block.heading(column));
    }

    /** A code that only gives way to the next, as at a future's roll, names one series. */
    private boolean namesSeveral(int column) {
        Map<String, String> codesByTime = new HashMap<>();
        Set<String> seen = new HashSet<>();
        String last = "";
        for (Row row : head.wholeRows()) {
            String code = row.cell(column);
            if (!codesByTime
                            .computeIfAbsent(block.time().of(row), unused -> code)
                            .equals(code)
                    || (!seen.add(code) && !code.equals(last))) {
                return true;
            }
            last = code;
        }
        // One instrument's rows may all come before the next one's.
        return head.body()
                .search(row -> Optional.ofNullable(codesByTime.get(block.time().of(row)))
                        .filter(code -> !code.equals(row.cell(column))))
                .isPresent();
    }

    /** Whether the rows of one key differ in it, and about the same few values come back for every key. */
    private boolean tellsApart(int column, Function<Row, String> key) {
        List<Row> rows = head.wholeRows();
        long keys = rows.stream().map(key).distinct().count();
        long pairs = rows.stream()
                .map(row -> key.apply(row) + "," + row.cell(column))
                .distinct()
                .count();
        long values = Set.copyOf(head.filled(column)).size();
        return keys >= FEWEST_TIMES
                && 4 * keys < 3L * rows.size()
                && 100 * pairs >= 98L * rows.size()
                && values * keys <= 2L * rows.size();
    }

    private void noteGuess(int column) {
        if (codes.contains(column)) {
            head.body()
                    .warn(describe(column)
                            + " tells apart the rows of one time, so it is taken for the symbol; see --symbol-column");
        }
    }

    private String describe(int column) {
        String heading = BadInputException.shorten(block.heading(column));
        return heading.isEmpty() ? "column " + (column + 1) : "the column '" + heading + "'";
    }
}
