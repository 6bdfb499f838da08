package org.tailwatch.host.input;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Works out a file's {@link Layout} from its headings and its first rows. */
final class LayoutFinder {
    // A bar's range is about the size of a move from close to close. That of four unrelated instruments is far larger.
    private static final double WIDEST_RANGE_IN_MOVES = 20;

    private final Head head;
    private final ReadOptions options;
    private final UnaryOperator<String> namer;
    private final Consumer<String> notes;
    private final List<CsvRecord> headerRows;
    private final Optional<CsvRecord> header;
    private final List<String> headings;
    private final int clockColumn;
    private final List<Integer> numeric = new ArrayList<>();
    private final List<Integer> text = new ArrayList<>();

    /** The namer turns a suggestion into the symbol of a column that states none. */
    LayoutFinder(Head head, ReadOptions options, UnaryOperator<String> namer, Consumer<String> notes) {
        this.head = head;
        this.options = options;
        this.namer = namer;
        this.notes = notes;
        headerRows = head.above().stream()
                .filter(row -> row.getFieldCount() > 1
                        && row.getFields().stream().skip(1).anyMatch(cell -> !cell.isBlank()))
                .toList();
        header = findHeader();
        headings = header.map(this::headingsOf).orElse(List.of());
        int width = Math.max(head.width(), headings.size());
        clockColumn =
                IntStream.range(0, width).filter(this::isClock).findFirst().orElse(Layout.NONE);
        IntStream.range(0, width)
                .filter(column -> column != head.timeColumn() && column != clockColumn)
                .forEach(column -> {
                    List<String> cells = head.filled(column);
                    if (!Headings.isCounter(heading(column)) || !(cells.isEmpty() || countsRows(cells))) {
                        (cells.isEmpty() || cells.stream().anyMatch(Numbers::isNumber) ? numeric : text).add(column);
                    }
                });
    }

    /** A lone column called Close keeps that name, unless other files may have one too. */
    Layout find(boolean isOnlyFile) {
        OptionalInt symbolColumn = findSymbolColumn();
        if (symbolColumn.isPresent()) {
            numeric.remove((Integer) symbolColumn.getAsInt());
            int price = closeColumns().stream()
                    .findFirst()
                    .orElseThrow(() -> mistake(
                            "a file with a column of symbols needs one of prices; name it with --price-column"));
            return layout("long", symbolColumn.getAsInt(), Map.of(heading(price), price));
        }
        boolean isLoneClose = numeric.size() == 1
                && Headings.CLOSES.contains(Headings.plain(heading(numeric.get(0))))
                && heading(numeric.get(0)).length() > 1
                && !(isOnlyFile && options.names.isEmpty());
        if (options.priceColumn != null
                || isLoneClose
                || Headings.describeABar(headings)
                || (headings.isEmpty() && !closeColumns().isEmpty())) {
            return layout("OHLCV", Layout.NONE, closesBySymbol());
        }
        return layout("wide", Layout.NONE, everyColumn());
    }

    private Layout layout(String kind, int symbolColumn, Map<String, Integer> prices) {
        return new Layout(
                kind,
                Math.max(head.width(), headings.size()),
                head.timeColumn(),
                clockColumn,
                symbolColumn,
                prices,
                headings);
    }

    /** Of several rows above the table, the one that reads most like names. */
    private Optional<CsvRecord> findHeader() {
        Long given = options.headerRow;
        if (given != null) {
            return Optional.of(head.above().stream()
                    .filter(row -> row.getStartingLineNumber() == given)
                    .findFirst()
                    .orElseThrow(() -> new BadInputException(
                            head.path() + ": --header-row " + given + " is not a row above the prices")));
        }
        ToIntFunction<CsvRecord> merit = row -> {
            List<String> names = row.getFields().stream()
                    .map(String::strip)
                    .filter(name -> !name.isEmpty())
                    .toList();
            return (Headings.describeABar(names) ? 16 : 0)
                    + (Headings.isTime(Head.cell(row, head.timeColumn())) ? 8 : 0)
                    + (row.getFieldCount() == head.width() ? 4 : 0)
                    + (names.stream().noneMatch(name -> name.matches("[(\\[].*")) ? 2 : 0)
                    + (Set.copyOf(names).size() >= head.width() - 1 ? 1 : 0);
        };
        int best = headerRows.stream().mapToInt(merit).max().orElse(0);
        List<CsvRecord> equals = headerRows.stream()
                .filter(row -> merit.applyAsInt(row) == best && best >= 4)
                .toList();
        if (equals.size() > 1) {
            throw new BadInputException(head.path() + ": rows " + equals.get(0).getStartingLineNumber() + " and "
                    + equals.get(1).getStartingLineNumber() + " could each be the header; choose with --header-row");
        }
        return equals.stream().findFirst();
    }

    private List<String> headingsOf(CsvRecord row) {
        List<String> names =
                new ArrayList<>(row.getFields().stream().map(String::strip).toList());
        // R leaves out the heading of its row names.
        if (names.size() == head.width() - 1
                && head.timeColumn() <= 1
                && !Headings.isTime(names.get(head.timeColumn()))
                && (head.timeColumn() == 0 || Headings.isTime(names.get(0)))) {
            names.add(0, "");
        }
        while (names.size() > head.width() && names.get(names.size() - 1).isEmpty()) {
            names.remove(names.size() - 1);
        }
        while (names.size() < head.width()) {
            names.add("");
        }
        return names;
    }

    private boolean isClock(int column) {
        List<String> cells = head.filled(column);
        return column != head.timeColumn()
                && !cells.isEmpty()
                && cells.stream()
                        .limit(50)
                        .allMatch(cell -> Stamps.isClock(
                                cell, Headings.plain(heading(column)).matches("time|zeit|uhrzeit")))
                && head.filled(head.timeColumn()).stream()
                        .limit(50)
                        .noneMatch(cell -> cell.contains(":") || cell.matches("\\d{9,}"));
    }

    private static boolean countsRows(List<String> cells) {
        return cells.size() > 1
                && cells.stream().allMatch(cell -> cell.matches("\\d{1,9}"))
                && IntStream.range(1, cells.size())
                        .allMatch(i ->
                                Math.abs(Integer.parseInt(cells.get(i)) - Integer.parseInt(cells.get(i - 1))) == 1);
    }

    /** One that is headed as such, or else one of words where times repeat or nothing is headed. */
    private OptionalInt findSymbolColumn() {
        List<String> times = head.data().stream()
                .map(row -> Head.cell(row, head.timeColumn())
                        + (clockColumn == Layout.NONE ? "" : Head.cell(row, clockColumn)))
                .toList();
        boolean hasOnePrice = numeric.size() == 1
                || Headings.describeABar(headings)
                || !closeColumns().isEmpty();
        return IntStream.concat(
                        IntStream.range(0, headings.size())
                                .filter(column ->
                                        Headings.plain(heading(column)).matches("symbols?|tickers?")
                                                && !head.filled(column).isEmpty()
                                                && column != head.timeColumn()),
                        IntStream.concat(
                                text.stream()
                                        .mapToInt(column -> column)
                                        .filter(column -> hasOnePrice && Headings.isSymbol(heading(column))),
                                text.stream()
                                        .mapToInt(column -> column)
                                        .filter(column -> hasOnePrice
                                                && (headings.isEmpty()
                                                        || 4 * Set.copyOf(times).size() < 3 * times.size()))))
                .findFirst();
    }

    /** Those with the best heading for a close; with no such heading, the only numbers or the fourth of a bar's. */
    private List<Integer> closeColumns() {
        String given = options.priceColumn;
        if (given != null) {
            List<Integer> named = numeric.stream()
                    .filter(column -> heading(column).equalsIgnoreCase(given)
                            || String.valueOf(column + 1).equals(given))
                    .toList();
            if (named.isEmpty()) {
                throw mistake("no column of numbers is named '" + given + "'");
            }
            return named;
        }
        return Headings.CLOSES.stream()
                .map(close -> numeric.stream()
                        .filter(column -> Headings.plain(heading(column)).equals(close))
                        .toList())
                .filter(columns -> !columns.isEmpty())
                .findFirst()
                .orElseGet(() -> numeric.size() == 1
                        ? List.copyOf(numeric)
                        : headings.isEmpty() && holdsBars() ? List.of(numeric.get(3)) : List.of());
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
        return bars.stream()
                                .filter(bar -> bar[1] >= Math.max(bar[0], bar[3]) && bar[2] <= Math.min(bar[0], bar[3]))
                                .count()
                        > 0.95 * bars.size()
                && bars.stream().skip(1).mapToDouble(bar -> bar[1] - bar[2]).sum() <= WIDEST_RANGE_IN_MOVES * moves;
    }

    /** Another header row may give each close its ticker. */
    private Map<String, Integer> closesBySymbol() {
        List<Integer> closes = closeColumns();
        if (closes.isEmpty()) {
            throw mistake("no column holds closing prices; name one with --price-column");
        }
        Optional<CsvRecord> tickers = headerRows.stream()
                .filter(row -> row != header.orElse(null)
                        && row.getFieldCount() == head.width()
                        && (closes.size() > 1 || Headings.isSymbol(row.getField(0)))
                        && closes.stream()
                                .noneMatch(column -> row.getField(column).isBlank()))
                .findFirst();
        Map<String, Integer> prices = new LinkedHashMap<>();
        closes.forEach(column -> put(
                prices,
                tickers.map(row -> row.getField(column).strip())
                        .orElseGet(() -> namer.apply(Headings.symbolOf(head.path()))),
                column));
        return prices;
    }

    private Map<String, Integer> everyColumn() {
        Map<String, Integer> prices = new LinkedHashMap<>();
        // With no numbers at all, reading the words as prices gives the clearest message.
        for (int column : numeric.isEmpty() ? text : numeric) {
            put(
                    prices,
                    headings.isEmpty()
                            ? namer.apply(Headings.symbolOf(head.path()) + "_" + (prices.size() + 1))
                            : heading(column),
                    column);
        }
        if (prices.isEmpty()) {
            throw mistake("there is no column of prices");
        }
        if (headings.isEmpty() && options.names.isEmpty()) {
            notes.accept(
                    "there is no header, so each column is taken for an instrument; see --names and --price-column");
        }
        text.stream()
                .filter(column -> !prices.containsValue(column))
                .forEach(column -> notes.accept("column " + (column + 1) + ", '"
                        + BadInputException.shorten(heading(column)) + "', holds no numbers and is left out"));
        return prices;
    }

    private void put(Map<String, Integer> prices, String symbol, int column) {
        if (symbol.isEmpty() || symbol.contains(",")) {
            throw mistake("column " + (column + 1) + " needs a symbol, with no comma in it");
        }
        if (prices.put(symbol, column) != null) {
            throw mistake("the symbol " + BadInputException.shorten(symbol) + " heads two columns");
        }
    }

    private String heading(int column) {
        return column < headings.size() ? headings.get(column) : "";
    }

    private BadInputException mistake(String cause) {
        return new BadInputException(
                head.path() + ", row " + header.orElse(head.data().get(0)).getStartingLineNumber() + ": " + cause);
    }
}
