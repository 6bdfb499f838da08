package org.tailwatch.host.input;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.table.Headings;
import org.tailwatch.host.table.Stamps;

/** Works out a file's {@link Layout} from its headings and its first rows. */
final class LayoutFinder {
    private final Block all;
    private final Head head;
    private final Header header;
    private final Stamps stamps;
    private final ReadOptions options;
    private final InstrumentNames names;
    private final int width;
    private final List<Integer> dateColumns;

    LayoutFinder(Block all, Stamps stamps, ReadOptions options, Iterator<String> givenNames) {
        this.all = all;
        this.stamps = stamps;
        this.options = options;
        head = all.head();
        header = all.header();
        names = new InstrumentNames(head, header, givenNames);
        width = header.widthOf(head);
        dateColumns = DatePairs.dateColumns(all, width);
    }

    /** A lone column called Close keeps that name, unless other files may have one too. */
    Layout find(boolean isOnlyFile) {
        CloseFinder closes = closesIn(all, Layout.NONE);
        Optional<Integer> symbolColumn = options.isWide ? Optional.empty() : findSymbolColumn(closes);
        if (symbolColumn.isPresent()) {
            return longLayout(symbolColumn.get());
        }
        if (namePairs()) {
            return layout(Layout.Kind.PAIRED, Layout.NONE, names.prices());
        }
        List<Integer> numeric = all.numeric();
        boolean isLoneClose = numeric.size() == 1
                && (header.row().isEmpty()
                        || (Headings.CLOSES.contains(Headings.plain(header.heading(numeric.get(0))))
                                && header.heading(numeric.get(0)).length() > 1
                                && !(isOnlyFile && options.names.isEmpty())));
        boolean namesEachColumn =
                isOnlyFile && header.row().isEmpty() && numeric.size() > 1 && options.names.size() == numeric.size();
        if (!options.isWide && !namesEachColumn && (isLoneClose || closes.holdsParts())) {
            names.addCloses(required(closes, "no column holds closing prices; name one with --price-column"));
            return layout(Layout.Kind.OHLCV, Layout.NONE, names.prices());
        }
        nameEveryColumn(closes);
        return layout(Layout.Kind.WIDE, Layout.NONE, names.prices());
    }

    private Layout layout(Layout.Kind kind, int symbolColumn, Map<String, PriceColumns> prices) {
        return new Layout(
                kind,
                width,
                all.time(),
                symbolColumn,
                prices,
                header.headings(),
                names.isNamedByFile() && prices.size() == 1);
    }

    private CloseFinder closesIn(Block block, int symbolColumn) {
        return new CloseFinder(block, stamps, symbolColumn, options);
    }

    private Optional<Integer> findSymbolColumn(CloseFinder closes) {
        return options.symbolColumn != null
                ? Optional.of(header.columnsNamed(options.symbolColumn, head).get(0))
                : new SymbolColumnFinder(all)
                        .find(() -> Headings.describeBars(header.headings())
                                || !closes.find().isEmpty());
    }

    private Layout longLayout(int symbolColumn) {
        List<PriceColumns> closes = required(
                closesIn(all.without(symbolColumn), symbolColumn),
                "a file with a column of symbols needs one of prices; name it with --price-column");
        if (closes.size() > 1 && dateColumns.size() > 1) {
            throw header.mistake(
                    head, "several columns each hold dates, symbols and prices; put them one below the other");
        }
        if (options.duplicatesOrDefault() == null) {
            new SymbolColumnFinder(all).requireOneSeriesEach(symbolColumn, closes.get(0));
        }
        return layout(
                Layout.Kind.LONG,
                symbolColumn,
                Map.of(header.heading(closes.get(0).price()), closes.get(0)));
    }

    /** With a warning if only their numbers say which they are, and those are not in the order that goes without saying. */
    private List<PriceColumns> required(CloseFinder closes, String lack) {
        List<PriceColumns> found = closes.find();
        if (found.isEmpty()) {
            throw header.mistake(head, lack);
        }
        List<Integer> numeric = closes.block().numeric();
        PriceColumns first = found.get(0);
        if (numeric.size() > 1 && closes.byHeading().isEmpty()) {
            if (first.isQuote()) {
                head.body()
                        .warn("its numbers behave as a bid and an ask, so their middle is taken for the price;"
                                + " see --price-column and --wide");
            } else if (header.row().isPresent() || numeric.indexOf(first.price()) != 3) {
                head.body()
                        .warn("its numbers behave as an open, a high, a low and a close, so "
                                + (header.row().isEmpty()
                                        ? "column " + (first.price() + 1)
                                        : "'" + BadInputException.shorten(header.heading(first.price())) + "'")
                                + " is taken for the price; see --price-column and --wide");
            }
        }
        return found;
    }

    /** Returns whether the file has such pairs. A bar with a second time, such as that of its close, has a price in one block only. */
    private boolean namePairs() {
        List<CloseFinder> blocks = DatePairs.split(all, dateColumns, width).stream()
                .map(block -> closesIn(block, Layout.NONE))
                .toList();
        List<List<PriceColumns>> closes =
                blocks.stream().map(this::closesOfPair).toList();
        long priced = closes.stream().filter(found -> !found.isEmpty()).count();
        if (blocks.isEmpty() || (priced > 0 && priced < blocks.size() && options.priceColumn == null)) {
            return false;
        }
        List<PriceColumns> prices = priced > 0
                ? closes.stream().flatMap(List::stream).toList()
                : blocks.stream().flatMap(block -> everyColumn(block.block())).toList();
        List<String> headings =
                prices.stream().map(price -> header.heading(price.price())).toList();
        if (header.row().isPresent() && (priced > 0 || headings.contains("") || Head.repeatsAny(headings))) {
            names.addCloses(prices);
        } else {
            prices.forEach(names::addColumn);
        }
        return !prices.isEmpty();
    }

    /** None if each of the block's columns is an instrument. */
    private List<PriceColumns> closesOfPair(CloseFinder closes) {
        Block block = closes.block();
        // C and MID are tickers too, but no ticker heads two columns.
        boolean isLoneClose = block.numeric().size() == 1
                && Headings.isClose(block.heading(block.numeric().get(0)))
                && block.heading(block.numeric().get(0)).length() > 3;
        return options.isWide || !(isLoneClose || closes.holdsParts())
                ? List.of()
                : closes.find().stream()
                        .filter(close -> block.numeric().contains(close.price()))
                        .toList();
    }

    private static Stream<PriceColumns> everyColumn(Block block) {
        // With no numbers at all, reading the words as prices gives the clearest message.
        return (block.numeric().isEmpty() ? block.text() : block.numeric())
                .stream().map(column -> new PriceColumns(block.time(), column));
    }

    private void nameEveryColumn(CloseFinder closes) {
        requireSameDates();
        Map<String, PriceColumns> quotes = options.isWide ? Map.of() : BidAsk.named(all);
        everyColumn(all).filter(price -> !dateColumns.contains(price.price())).forEach(price -> {
            Optional<Map.Entry<String, PriceColumns>> owner = quotes.entrySet().stream()
                    .filter(quote -> BidAsk.isOf(header.heading(price.price()), quote.getKey()))
                    .reduce((one, other) -> other.getValue().price() == price.price() ? other : one);
            if (owner.isEmpty()) {
                names.addColumn(price);
            } else if (owner.get().getValue().price() == price.price()) {
                names.add(owner.get().getKey(), owner.get().getValue());
            }
        });
        if (names.prices().isEmpty()) {
            throw header.mistake(head, "there is no column of prices");
        }
        if (!options.isWide && options.names.isEmpty() && quotes.isEmpty()) {
            WideDoubts.check(closes);
        }
        if (header.row().isEmpty() && options.names.isEmpty()) {
            head.body()
                    .warn(
                            "there is no header, so each column is taken for an instrument; see --names and --price-column");
        }
        for (int column : all.numeric().isEmpty() ? List.<Integer>of() : all.text()) {
            head.body()
                    .warn("column " + (column + 1) + ", '" + BadInputException.shorten(header.heading(column))
                            + "', holds no numbers and is left out");
        }
    }

    private void requireSameDates() {
        int first = head.timeColumn();
        for (int column : dateColumns) {
            if (head.wholeRows().stream()
                    .anyMatch(row -> !row.cell(first).startsWith(row.cell(column))
                            && (Stamps.isSpelledDate(row.cell(column))
                                    || Stamps.isNumericDate(row.cell(column), true)))) {
                throw header.mistake(
                        head,
                        "column " + (column + 1) + " has other dates than column " + (first + 1)
                                + ", and no prices of its own; remove it, or name the price with --price-column");
            }
        }
    }
}
