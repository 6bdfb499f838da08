package org.tailwatch.host.input;

import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.table.Body;
import org.tailwatch.host.table.DecimalFinder;
import org.tailwatch.host.table.Numbers;
import org.tailwatch.host.table.Remarks;
import org.tailwatch.host.table.Row;
import org.tailwatch.host.table.Rows;
import org.tailwatch.host.table.StampFinder;
import org.tailwatch.host.table.Stamps;
import org.tailwatch.host.table.Table;
import org.tailwatch.host.table.TableFile;

/** A table of {@link NamedColumns}. Its formats, titles, numbers and dates are those of a price file. */
final class NamedTable {
    private final NamedColumns columns;
    private final Body body;
    private final Row header;
    private final List<String> names;
    private final boolean hasClockApart;
    private final List<String> namesOfDates;
    private final Stamps stamps;
    private final Numbers numbers;

    private NamedTable(Table table, NamedColumns columns, ZoneId zone) {
        this.columns = columns;
        Body all = Body.of(table);
        int place = columns.findHeader(all).orElseThrow(() -> noHeader(all, columns));
        header = all.firstRows().get(place);
        body = all.skipping(place + 1);
        names = columns.namesIn(header);
        hasClockApart = has("date")
                && columns.needed().contains("time")
                && body.firstRows().stream()
                        .map(row -> row.cell(placeOf("time")))
                        .anyMatch(cell -> cell.contains(":") && Stamps.isClock(cell));
        List<String> times = columns.times().stream().filter(this::has).toList();
        namesOfDates = times.stream().filter(this::storesDates).toList();
        stamps = StampFinder.find(
                body, row -> times.stream().map(name -> timeIn(row, name)).toList(), zone);
        String firstTime = body.firstRows().stream()
                .map(row -> timeIn(row, times.get(0)))
                .filter(Numbers::startsWithDigit)
                .findFirst()
                .orElse("");
        numbers = new DecimalFinder(
                        body,
                        columns.numbers().stream()
                                .filter(this::has)
                                .map(this::placeOf)
                                .toList(),
                        firstTime)
                .ofAmounts();
    }

    /** A time with no zone is in this one. An {@link IllegalArgumentException} of the consumer becomes bad input in that row. */
    static void read(TableFile file, NamedColumns columns, ZoneId zone, Consumer<NamedRow> consumer) {
        for (Table table : file.tables(
                columns.describe(), sheet -> columns.findHeader(Body.of(sheet)).isPresent())) {
            new NamedTable(table, columns, zone).read(consumer);
        }
    }

    String name() {
        return body.table().name();
    }

    Stamps stamps() {
        return stamps;
    }

    Numbers numbers() {
        return numbers;
    }

    boolean has(String name) {
        return names.contains(name);
    }

    int placeOf(String name) {
        return names.indexOf(name);
    }

    String timeIn(Row row, String name) {
        String cell = row.cell(placeOf(name));
        if (hasClockApart && name.equals("time")) {
            return (TimeColumns.withoutMidnight(row.cell(placeOf("date"))) + " " + cell).strip();
        }
        return namesOfDates.contains(name) ? TimeColumns.withoutMidnight(cell) : cell;
    }

    /** A workbook or a data frame stores a date as its midnight, so a column with no other time holds dates. */
    private boolean storesDates(String name) {
        return body.table().text().isEmpty()
                && body.search(row -> Optional.of(row.cell(placeOf(name)))
                                .filter(cell ->
                                        TimeColumns.withoutMidnight(cell).contains(":")))
                        .isEmpty();
    }

    private void read(Consumer<NamedRow> consumer) {
        Table table = body.table();
        try (Rows rows = table.open(bytes -> {})) {
            for (Row row = rows.next(); row != null; row = rows.next()) {
                if (row.line() <= header.line()) {
                    continue;
                }
                if (isRemark(row)) {
                    Remarks.leaveOut(table, row, "data");
                } else if (table.text().isPresent() && row.size() != names.size()) {
                    throw rows.mistake("expected " + names.size() + " cells, and found " + row.size());
                } else {
                    try {
                        consumer.accept(new NamedRow(this, row));
                    } catch (IllegalArgumentException | ArithmeticException e) {
                        throw rows.mistake(String.valueOf(e.getMessage()));
                    }
                }
            }
        }
    }

    /** An action such as retire has no number either, so a row that has all its words is one that lacks its time. */
    private boolean isRemark(Row row) {
        Stream<String> words = columns.needed().stream()
                .filter(name ->
                        !columns.times().contains(name) && !columns.numbers().contains(name))
                .map(name -> row.cell(placeOf(name)));
        return Remarks.isRemark(
                        row, placeOf(hasClockApart ? "date" : columns.needed().get(0)))
                && (Remarks.isTotal(row)
                        || columns.namesIn(row).containsAll(columns.needed())
                        || words.anyMatch(
                                cell -> Numbers.isMissing(cell) || cell.startsWith("(") || cell.startsWith("[")));
    }

    /** It names the row that comes nearest. */
    private static BadInputException noHeader(Body all, NamedColumns columns) {
        String cause = "expected " + columns.describe();
        return all.firstRows().stream()
                .max(Comparator.comparingLong(row -> columns.namesIn(row).stream()
                        .filter(columns.needed()::contains)
                        .count()))
                .map(row -> all.mistake(row, cause))
                .orElseGet(() -> all.mistake("it is empty; " + cause));
    }
}
