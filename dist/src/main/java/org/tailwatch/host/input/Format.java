package org.tailwatch.host.input;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.time.ZoneId;
import java.util.Iterator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailwatch.host.error.BadInputException;

/** All that has to be known of a price file to read its rows. Where the first rows leave a doubt, the rest are searched. */
record Format(
        TextFile file,
        char separator,
        long firstLine,
        Layout layout,
        Stamps stamps,
        Numbers numbers,
        boolean runsBackward,
        boolean statesZone) {
    private static final int SAMPLE_OF_A_COLUMN = 200;

    static Format find(
            TextFile file,
            ReadOptions options,
            ZoneId zone,
            boolean isOnlyFile,
            Iterator<String> names,
            Consumer<String> notes) {
        char separator = CsvRows.separatorOf(file);
        Head head = Head.read(file, separator);
        Layout layout = new LayoutFinder(head, options, names, notes).find(isOnlyFile);
        List<String> times = head.data().stream().map(layout::timeOf).toList();
        Format partial = new Format(
                file,
                separator,
                head.data().get(0).getStartingLineNumber(),
                layout,
                new Stamps(zone, null, false),
                Numbers.POINT,
                false,
                Stamps.statesZone(times.get(0)));
        Stamps stamps = new Stamps(
                zone,
                options.dateOrder != null
                        ? options.dateOrder
                        : partial.findDateOrder(times).orElse(null),
                times.stream().allMatch(Stamps::isCompactHour));
        if (times.get(0).strip().matches("[12]\\d{4}")) {
            notes.accept(
                    "its dates are taken for a spreadsheet's count of days from 1900; write them out if they count from 1970");
        }
        if (file.isGuess()) {
            notes.accept("the text is not UTF-8, so it is read as " + file.encoding()
                    + "; if a name looks wrong, give --encoding");
        }
        if (options.stamps == null && layout.nameOf(layout.timeColumn()).matches("(?i).*(open|start|begin).*")) {
            notes.accept("'" + layout.nameOf(layout.timeColumn())
                    + "' is taken for the end of each bar; if it is the start, give --stamps start");
        }
        return new Format(
                file,
                separator,
                partial.firstLine,
                layout,
                stamps,
                options.decimal != null ? options.decimal : partial.findNumbers(head),
                mostlyFall(times, stamps),
                partial.statesZone);
    }

    CsvRows open(LongConsumer onBytes) {
        return new CsvRows(file, separator, onBytes);
    }

    Format named(String symbol) {
        return new Format(file, separator, firstLine, layout.named(symbol), stamps, numbers, runsBackward, statesZone);
    }

    /** Of all its times, in milliseconds. */
    LongSummaryStatistics period() {
        try (CsvRows rows = open(bytes -> {})) {
            return dataOf(rows)
                    .map(row -> timeMs(layout.timeOf(row), stamps))
                    .flatMapToLong(OptionalLong::stream)
                    .summaryStatistics();
        }
    }

    private Optional<ReadOptions.DateOrder> findDateOrder(List<String> times) {
        if (Stamps.mayLeadWithYear(times)) {
            return Optional.empty();
        }
        Optional<String> mark = times.stream()
                .map(Stamps::orderMarkOf)
                .flatMap(Optional::stream)
                .findFirst();
        // Nobody writes the month first with dots.
        return mark.flatMap(unused -> search(row -> Stamps.orderShownBy(layout.timeOf(row))))
                .or(() -> mark.filter("."::equals).map(dot -> ReadOptions.DateOrder.DMY));
    }

    private Numbers findNumbers(Head head) {
        List<String> cells = layout.prices().values().stream()
                .flatMap(column -> head.filled(column).stream().limit(SAMPLE_OF_A_COLUMN))
                .toList();
        long points = cells.stream()
                .filter(cell -> Numbers.POINT.reads(cell) && !Numbers.COMMA.reads(cell))
                .count();
        long commas = cells.stream()
                .filter(cell -> cell.contains(",") && Numbers.COMMA.reads(cell) && !Numbers.POINT.reads(cell))
                .count();
        if (points + commas > 0) {
            return points >= commas ? Numbers.POINT : Numbers.COMMA;
        }
        Optional<String> doubtful = cells.stream()
                .filter(Numbers::isAmbiguous)
                .findFirst()
                .or(() -> separator == ','
                        ? Optional.empty()
                        : search(row -> layout.prices().values().stream()
                                .map(column -> Head.cell(row, column))
                                .filter(cell -> cell.contains(".") || cell.contains(","))
                                .findFirst()));
        // 1.234 is a plain number, unless the file has no commas between cells, and has whole numbers or dates with
        // dots.
        if (doubtful.isEmpty()
                || (Numbers.POINT.reads(doubtful.get())
                        && doubtful.get().contains(".")
                        && (separator == ','
                                || (cells.stream().allMatch(cell -> cell.contains("."))
                                        && !Stamps.orderMarkOf(layout.timeOf(
                                                        head.data().get(0)))
                                                .equals(Optional.of(".")))))) {
            return Numbers.POINT;
        }
        return search(row -> IntStream.range(0, row.getFieldCount())
                        .filter(column -> column != layout.timeColumn())
                        .mapToObj(row::getField)
                        .filter(cell -> Numbers.POINT.reads(cell) != Numbers.COMMA.reads(cell))
                        .findFirst()
                        .map(cell -> Numbers.POINT.reads(cell) ? Numbers.POINT : Numbers.COMMA))
                .orElseThrow(() -> new BadInputException(file.path() + ": '" + doubtful.get()
                        + "' may have three decimals or be over a thousand; give --decimal point or comma"));
    }

    private <T> Optional<T> search(Function<CsvRecord, Optional<T>> evidence) {
        try (CsvRows rows = open(bytes -> {})) {
            return dataOf(rows).map(evidence).flatMap(Optional::stream).findFirst();
        }
    }

    private Stream<CsvRecord> dataOf(CsvRows rows) {
        return Stream.generate(() -> Optional.ofNullable(rows.next()))
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .filter(row -> row.getStartingLineNumber() >= firstLine);
    }

    private static boolean mostlyFall(List<String> times, Stamps stamps) {
        long[] timesMs = times.stream()
                .map(time -> timeMs(time, stamps))
                .flatMapToLong(OptionalLong::stream)
                .toArray();
        return IntStream.range(1, timesMs.length)
                        .map(i -> Long.compare(timesMs[i], timesMs[i - 1]))
                        .sum()
                < 0;
    }

    /** A bad one is reported when its row is read. */
    private static OptionalLong timeMs(String time, Stamps stamps) {
        try {
            return OptionalLong.of(
                    stamps.parse(time, Long.MIN_VALUE, false).toInstant().toEpochMilli());
        } catch (IllegalArgumentException | ArithmeticException bad) {
            return OptionalLong.empty();
        }
    }
}
