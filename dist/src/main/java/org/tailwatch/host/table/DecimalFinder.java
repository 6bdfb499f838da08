package org.tailwatch.host.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailwatch.host.output.Console;

/** Works out a table's decimal mark. A number that shows it decides; then the user; then what is usual, unless that is in doubt. */
public final class DecimalFinder {
    private static final int SAMPLE_OF_A_COLUMN = 200;

    private final Body body;
    private final List<Integer> columns;
    private final Hints hints;
    private final boolean isPartedByCommas;
    private final boolean hasDottedDates;
    private final List<String> unsure = new ArrayList<>();
    private long points;
    private long commas;
    private boolean allHavePoints = true;

    /** It takes the columns whose numbers are wanted, and the time of the first row. */
    public DecimalFinder(Body body, List<Integer> columns, String firstTime) {
        this.body = body;
        this.columns = columns;
        hints = body.table().file().hints();
        isPartedByCommas =
                body.table().text().filter(text -> text.separator() == ',').isPresent();
        hasDottedDates = Stamps.orderMarkOf(firstTime).equals(Optional.of("."));
        for (int column : columns) {
            sample(column);
        }
    }

    /** Prices often have three decimals, so 1.234 is one, unless the file looks European. Any other column may show the mark. */
    public Numbers ofPrices(int timeColumn) {
        boolean isPointUsual = isPartedByCommas || (allHavePoints && !hasDottedDates);
        int width = body.firstRows().get(0).size();
        return find(
                isPointUsual,
                IntStream.range(0, width)
                        .filter(column -> column != timeColumn)
                        .boxed()
                        .toList());
    }

    /** Amounts are often round thousands, so 75.000 is 75 only in a file with no European trait at all. */
    public Numbers ofAmounts() {
        Numbers found = find(isPartedByCommas && !hasDottedDates, columns);
        if (points + commas == 0 && hints.decimal() == null && found == Numbers.POINT) {
            unsure.stream()
                    .filter(cell -> cell.endsWith(".000") && Numbers.isAmbiguous(cell))
                    .findFirst()
                    .ifPresent(cell -> body.warn("'" + cell + "' is read with three decimals; if its point parts"
                            + " thousands, give " + hints.option("decimal", "comma")));
        }
        return found;
    }

    private void sample(int column) {
        int taken = 0;
        for (int i = 0; i < body.firstRows().size() && taken < SAMPLE_OF_A_COLUMN; i++) {
            Row row = body.firstRows().get(i);
            if (!Double.isNaN(row.storedNumber(column))) {
                allHavePoints = false;
                taken++;
            } else if (row.hasText(column) && weigh(row.cell(column))) {
                taken++;
            }
        }
    }

    /** Returns whether the cell is a number. */
    private boolean weigh(String cell) {
        // Only a point with three digits after it can part thousands.
        if (Numbers.POINT.isPlain(cell) && cell.indexOf('.') != cell.length() - 4) {
            boolean hasPoint = cell.indexOf('.') >= 0;
            points += hasPoint ? 1 : 0;
            allHavePoints &= hasPoint;
            return true;
        }
        boolean isPoint = Numbers.POINT.reads(cell);
        boolean isComma = Numbers.COMMA.reads(cell);
        if (isPoint && isComma) {
            unsure.add(cell);
        }
        points += isPoint && !isComma ? 1 : 0;
        commas += isComma && !isPoint ? 1 : 0;
        allHavePoints &= cell.contains(".") || !(isPoint || isComma);
        return isPoint || isComma;
    }

    private Numbers find(boolean isPointUsual, List<Integer> witnesses) {
        Numbers given = hints.decimal();
        if (points + commas > 0 && (given == null || points * commas == 0)) {
            return points >= commas ? Numbers.POINT : Numbers.COMMA;
        }
        if (given != null) {
            return given;
        }
        Optional<String> doubtful =
                unsure.stream().filter(Numbers::isAmbiguous).findFirst().or(this::laterMark);
        if (doubtful.isEmpty()
                || (isPointUsual && doubtful.get().contains(".") && Numbers.POINT.reads(doubtful.get()))) {
            return Numbers.POINT;
        }
        return body.search(row -> textsOf(row, witnesses)
                        .filter(cell -> Numbers.POINT.reads(cell) != Numbers.COMMA.reads(cell))
                        .findFirst()
                        .map(cell -> Numbers.POINT.reads(cell) ? Numbers.POINT : Numbers.COMMA))
                .or(this::markOfPrices)
                .orElseThrow(() -> body.mistake("'" + doubtful.get()
                        + "' may have three decimals or be over a thousand; give " + hints.option("decimal", "point")
                        + " or comma"));
    }

    /** The first number with a mark, where the sample has only whole ones and a later 1.234 could be misread. */
    private Optional<String> laterMark() {
        boolean isLikely = body.table().text().isPresent() && !isPartedByCommas;
        return (isLikely ? body : new Body(body.table(), body.firstRows(), true))
                .search(row -> textsOf(row, columns)
                        .filter(cell -> (cell.contains(".") || cell.contains(",")) && Numbers.isNumber(cell))
                        .findFirst());
    }

    private Optional<Numbers> markOfPrices() {
        Optional<Numbers> mark = Optional.ofNullable(hints.ofPrices()).map(Hints::decimal);
        mark.ifPresent(taken -> body.warn("its numbers do not show their decimal mark, so they take that of --decimal "
                + Console.nameOf(taken) + "; see " + hints.option("decimal", "MARK")));
        return mark;
    }

    private static Stream<String> textsOf(Row row, List<Integer> columns) {
        return columns.stream()
                .filter(column -> row.hasText(column) && Double.isNaN(row.storedNumber(column)))
                .map(row::cell);
    }
}
