package org.tailwatch.host.input;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.CsvRecord;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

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
            UnaryOperator<String> namer,
            Consumer<String> notes) {
        char separator = CsvRows.separatorOf(file);
        Head head = Head.read(file, separator);
        Layout layout = new LayoutFinder(head, options, namer, notes).find(isOnlyFile);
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

    private Optional<ReadOptions.DateOrder> findDateOrder(List<String> times) {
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
                .flatMap(column -> head.filled(column).stream().limit(SAMPLE_OF_A_COLUMN)).toList();
        long points = cells.stream()
                .filter(cell -> Numbers.POINT.reads(cell) && !Numbers.COMMA.reads(cell))
                .count();
        long commas = cells.stream()
                .filter(cell -> cell.contains(",") && Numbers.COMMA.reads(cell) && !Numbers.POINT.reads(cell))
                .count();
        if (points + commas > 0) {
            return points >= commas ? Numbers.POINT : Numbers.COMMA;
        }
        Optional<String> doubtful = cells.stream().filter(Numbers::isAmbiguous).findFirst();
        // 1.234 is a plain number, unless the file has semicolons and whole numbers such as 998 beside it.
        if (doubtful.isEmpty()
                || (doubtful.get().contains(".")
                        && (separator == ',' || cells.stream().allMatch(cell -> cell.contains("."))))) {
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
            return Stream.generate(rows::next)
                    .takeWhile(Objects::nonNull)
                    .filter(row -> requireNonNull(row).getStartingLineNumber() >= firstLine)
                    .map(evidence)
                    .flatMap(Optional::stream)
                    .findFirst();
        }
    }

    private static boolean mostlyFall(List<String> times, Stamps stamps) {
        long balance = 0;
        long previousMs = Long.MIN_VALUE;
        for (String time : times) {
            try {
                long timeMs =
                        stamps.parse(time, Long.MIN_VALUE, false).toInstant().toEpochMilli();
                balance += previousMs == Long.MIN_VALUE ? 0 : Long.compare(timeMs, previousMs);
                previousMs = timeMs;
            } catch (IllegalArgumentException | ArithmeticException bad) {
                // It is reported when its row is read.
            }
        }
        return balance < 0;
    }
}
