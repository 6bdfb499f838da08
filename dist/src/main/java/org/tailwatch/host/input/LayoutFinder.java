package org.tailwatch.host.input;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailwatch.host.error.BadInputException;

/** Works out a file's {@link Layout} from its headings and its first rows. */
final class LayoutFinder {
    // A bar's range is about the size of a move from close to close. That of four unrelated instruments is far larger.
    private static final double WIDEST_RANGE_IN_MOVES = 20;
    private static final int FEWEST_ROWS_TO_OVERRULE_HEADINGS = 10;

    private final Head head;
    private final Header header;
    private final ReadOptions options;
    private final Iterator<String> givenNames;
    private final Consumer<String> notes;
    private final int width;
    private final int clockColumn;
    private final List<Integer> numeric = new ArrayList<>();
    private final List<Integer> text = new ArrayList<>();
    private boolean isNamedByFile;

    /** The given names go to the price columns that state none. */
    LayoutFinder(Head head, ReadOptions options, Iterator<String> givenNames, Consumer<String> notes) {
        this.head = head;
        this.options = options;
        this.givenNames = givenNames;
        this.notes = notes;
        header = Header.find(head, options.headerRow);
        width = Math.max(head.width(), header.headings().size());
        clockColumn =
                IntStream.range(0, width).filter(this::isClock).findFirst().orElse(Layout.NONE);
        IntStream.range(0, width)
                .filter(column -> column != head.timeColumn() && column != clockColumn && !countsRows(column))
                .forEach(column -> {
                    List<String> cells = head.filled(column);
                    (cells.isEmpty() || cells.stream().anyMatch(Numbers::isNumber) ? numeric : text).add(column);
                });
    }

    /** A lone column called Close keeps that name, unless other files may have one too. */
    Layout find(boolean isOnlyFile) {
        Optional<Integer> symbolColumn = findSymbolColumn();
        if (symbolColumn.isPresent()) {
            numeric.remove(symbolColumn.get());
            int price = closeColumns().stream()
                    .findFirst()
                    .orElseThrow(() -> mistake(
                            "a file with a column of symbols needs one of prices; name it with --price-column"));
            return layout("long", symbolColumn.get(), Map.of(header.heading(price), price));
        }
        boolean isLoneClose = numeric.size() == 1
                && Headings.CLOSES.contains(Headings.plain(header.heading(numeric.get(0))))
                && header.heading(numeric.get(0)).length() > 1
                && !(isOnlyFile && options.names.isEmpty());
        if (options.priceColumn != null
                || isLoneClose
                || Headings.describeBars(header.headings())
                || (header.row().isEmpty() && numeric.size() == 1)
                || holdsBars()) {
            return layout("OHLCV", Layout.NONE, closesBySymbol());
        }
        return layout("wide", Layout.NONE, everyColumn());
    }

    private Layout layout(String kind, int symbolColumn, Map<String, Integer> prices) {
        return new Layout(
                kind,
                width,
                head.timeColumn(),
                clockColumn,
                clockColumn == Layout.NONE ? 0 : clockDigits(clockColumn),
                symbolColumn,
                prices,
                header.headings(),
                isNamedByFile && prices.size() == 1);
    }

    /** One of digits alone needs a heading, or else to follow dates that repeat. */
    private boolean isClock(int column) {
        List<String> dates = head.filled(head.timeColumn());
        if (column == head.timeColumn()
                || dates.stream()
                        .limit(50)
                        .map(date -> Layout.MIDNIGHT.matcher(date).replaceFirst(""))
                        .anyMatch(date -> date.contains(":") || date.matches("\\d{9,}"))) {
            return false;
        }
        List<String> cells = head.filled(column);
        boolean mayBeDigits = Headings.isClock(header.heading(column))
                || (header.row().isEmpty() && column == head.timeColumn() + 1 && repeat(dates));
        return !cells.isEmpty()
                && (mayBeDigits || cells.get(0).contains(":"))
                && cells.stream()
                        .limit(50)
                        .allMatch(cell ->
                                Stamps.isClock(Layout.padded(cell, 4)) || Stamps.isClock(Layout.padded(cell, 6)));
    }

    private int clockDigits(int column) {
        return head.filled(column).stream().anyMatch(cell -> cell.length() > 4) ? 6 : 4;
    }

    /** An empty column with no heading, or row numbers: before the time they may have gaps. */
    private boolean countsRows(int column) {
        if (!Headings.isCounter(header.heading(column))) {
            return false;
        }
        List<String> cells = head.filled(column);
        return cells.isEmpty()
                ? header.heading(column).isBlank()
                : (cells.stream().allMatch(cell -> cell.matches("\\d{1,9}"))
                        && !repeat(cells)
                        && (column < head.timeColumn()
                                || (cells.size() > 1
                                        && IntStream.range(1, cells.size())
                                                .allMatch(i -> Math.abs(Integer.parseInt(cells.get(i))
                                                                - Integer.parseInt(cells.get(i - 1)))
                                                        == 1))));
    }

    private static boolean repeat(List<String> cells) {
        return 4L * Set.copyOf(cells).size() < 3L * cells.size();
    }

    /** The likeliest column of names or codes, if the file has one price for it to go with. */
    private Optional<Integer> findSymbolColumn() {
        if (options.symbolColumn != null) {
            return Optional.of(columnsNamed(options.symbolColumn).get(0));
        }
        boolean timesRepeat = repeat(head.data().stream()
                .map(row -> Head.cell(row, head.timeColumn())
                        + (clockColumn == Layout.NONE ? "" : Head.cell(row, clockColumn)))
                .toList());
        boolean hasOnePrice =
                Headings.describeBars(header.headings()) || !closeColumns().isEmpty();
        List<Integer> words = text.stream()
                .filter(column -> head.filled(column).stream()
                        .limit(50)
                        .noneMatch(cell -> Stamps.isSpelledDate(cell) || Stamps.isClock(cell)))
                .sorted(Comparator.comparing(
                        column -> head.filled(column).stream().anyMatch(cell -> cell.contains(","))))
                .toList();
        return Stream.of(
                        words.stream()
                                .filter(column ->
                                        Headings.plain(header.heading(column)).matches("symbols?|tickers?")),
                        words.stream().filter(column -> hasOnePrice && Headings.isSymbol(header.heading(column))),
                        numeric.stream()
                                .filter(column -> hasOnePrice
                                        && Headings.isSymbol(header.heading(column))
                                        && head.filled(column).stream().allMatch(cell -> cell.matches("\\d+"))
                                        && (timesRepeat || repeat(head.filled(column)))),
                        words.stream()
                                .filter(column -> hasOnePrice && (header.row().isEmpty() || timesRepeat)))
                .flatMap(Function.identity())
                .findFirst();
    }

    private List<Integer> columnsNamed(String name) {
        List<Integer> named = IntStream.range(0, width)
                .filter(column -> header.heading(column).equalsIgnoreCase(name)
                        || String.valueOf(column + 1).equals(name))
                .boxed()
                .toList();
        if (named.isEmpty()) {
            throw mistake("no column is named '" + name + "'");
        }
        return named;
    }

    /** Those with the best heading for a close; with no such heading, the only numbers or the fourth of a bar's. */
    private List<Integer> closeColumns() {
        if (options.priceColumn != null) {
            return columnsNamed(options.priceColumn);
        }
        return Stream.<UnaryOperator<String>>of(Headings::plain, Headings::partOf)
                .map(spelling -> numeric.stream()
                        .collect(Collectors.groupingBy(column -> spelling.apply(header.heading(column)))))
                .flatMap(byName -> Headings.CLOSES.stream().map(byName::get).filter(Objects::nonNull))
                .findFirst()
                .orElseGet(() ->
                        numeric.size() == 1 ? List.copyOf(numeric) : holdsBars() ? List.of(numeric.get(3)) : List.of());
    }

    /** Whether the first four numbers behave as an open, a high, a low and a close. */
    private boolean holdsBars() {
        if (numeric.size() < 4) {
            return false;
        }
        Numbers spelling =
                head.filled(numeric.get(3)).stream().allMatch(Numbers.POINT::reads) ? Numbers.POINT : Numbers.COMMA;
        List<double[]> bars = head.data().stream()
                .map(row -> numeric.subList(0, 4).stream()
                        .map(column -> Head.cell(row, column))
                        .filter(spelling::reads)
                        .mapToDouble(cell -> spelling.parse(cell, ""))
                        .toArray())
                .filter(bar -> bar.length == 4)
                .toList();
        double moves = IntStream.range(1, bars.size())
                .mapToDouble(i -> Math.abs(bars.get(i)[3] - bars.get(i - 1)[3]))
                .sum();
        double ranges =
                bars.stream().skip(1).mapToDouble(bar -> bar[1] - bar[2]).sum();
        return (header.row().isEmpty() || (bars.size() >= FEWEST_ROWS_TO_OVERRULE_HEADINGS && ranges > 0))
                && ranges <= WIDEST_RANGE_IN_MOVES * moves
                && bars.stream()
                                .filter(bar -> bar[1] >= Math.max(bar[0], bar[3]) && bar[2] <= Math.min(bar[0], bar[3]))
                                .count()
                        > (header.row().isEmpty() ? 0.95 * bars.size() : bars.size() - 1);
    }

    /** The heading itself, or another header row, may give each close its ticker. */
    private Map<String, Integer> closesBySymbol() {
        List<Integer> closes = closeColumns();
        if (closes.isEmpty()) {
            throw mistake("no column holds closing prices; name one with --price-column");
        }
        if (header.row().isPresent()
                && options.priceColumn == null
                && !Headings.CLOSES.contains(Headings.partOf(header.heading(closes.get(0))))) {
            notes.accept("its numbers behave as an open, a high, a low and a close, so '"
                    + BadInputException.shorten(header.heading(closes.get(0)))
                    + "' is taken for the price; see --price-column and --symbols");
        }
        Optional<CsvRecord> tickers = header.others().stream()
                .filter(row -> (closes.size() > 1 || Headings.isSymbol(row.getField(0)))
                        && closes.stream()
                                .noneMatch(column -> Head.cell(row, column).isBlank()))
                .findFirst();
        Map<String, Integer> prices = new LinkedHashMap<>();
        closes.forEach(column -> put(
                prices,
                tickers.map(row -> row.getField(column).strip())
                        .or(() -> Headings.ownerOf(header.heading(column)))
                        .orElseGet(() -> nameOr(Headings.symbolOf(head.path()))),
                column));
        return prices;
    }

    private Map<String, Integer> everyColumn() {
        Map<String, Integer> prices = new LinkedHashMap<>();
        // With no numbers at all, reading the words as prices gives the clearest message.
        for (int column : numeric.isEmpty() ? text : numeric) {
            put(
                    prices,
                    header.row().isEmpty()
                            ? nameOr(Headings.symbolOf(head.path()) + "_" + (prices.size() + 1))
                            : header.heading(column),
                    column);
        }
        if (prices.isEmpty()) {
            throw mistake("there is no column of prices");
        }
        if (header.row().isEmpty() && options.names.isEmpty()) {
            notes.accept(
                    "there is no header, so each column is taken for an instrument; see --names and --price-column");
        }
        prices.keySet().stream()
                .filter(Headings::isVolume)
                .findFirst()
                .ifPresent(volume ->
                        notes.accept("'" + volume + "' is taken for an instrument; see --price-column and --symbols"));
        for (int column : text) {
            if (head.data().stream()
                    .anyMatch(row -> Stamps.isSpelledDate(Head.cell(row, column))
                            && !Head.cell(row, head.timeColumn()).startsWith(Head.cell(row, column)))) {
                throw mistake("column " + (column + 1) + " has other dates than column " + (head.timeColumn() + 1)
                        + "; give each instrument a file of its own, or remove it");
            }
            if (!prices.containsValue(column)) {
                notes.accept("column " + (column + 1) + ", '" + BadInputException.shorten(header.heading(column))
                        + "', holds no numbers and is left out");
            }
        }
        return prices;
    }

    private String nameOr(String fromFile) {
        isNamedByFile = !givenNames.hasNext();
        return isNamedByFile ? fromFile : givenNames.next();
    }

    private void put(Map<String, Integer> prices, String symbol, int column) {
        if (symbol.isEmpty() || symbol.contains(",")) {
            throw mistake("column " + (column + 1) + " needs a symbol, with no comma in it");
        }
        if (prices.put(symbol, column) != null) {
            throw mistake("the symbol " + BadInputException.shorten(symbol) + " heads two columns");
        }
    }

    private BadInputException mistake(String cause) {
        return new BadInputException(head.path() + ", row "
                + header.row().orElse(head.data().get(0)).getStartingLineNumber() + ": " + cause);
    }
}
