package org.tailwatch.host.table;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.dhatim.fastexcel.reader.Cell;
import org.jspecify.annotations.Nullable;

/** Turns a sheet's cells into those of a row. A date is a count of days, and only its format says that it is one. */
final class SheetCells {
    private enum Look {
        NUMBER,
        PERCENT,
        DATE,
        TIME
    }

    private static final long DAY_MS = Duration.ofDays(1).toMillis();
    private static final double DAYS_TO_YEAR_10000 = 2_958_466;

    private final LocalDateTime dayZero;
    private final boolean isUncalculated;
    private final Map<Integer, Look> looksByFormat = new HashMap<>();

    /** Workbooks from old Macs count from 1904. */
    SheetCells(boolean countsFrom1904, boolean isUncalculated) {
        dayZero = (countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30)).atStartOfDay();
        this.isUncalculated = isUncalculated;
    }

    static boolean isEmpty(@Nullable Cell cell) {
        return cell == null || (cell.getFormula() == null && cell.getText().isEmpty());
    }

    void add(@Nullable Cell cell, Row.Builder row) {
        if (cell == null) {
            row.add("");
        } else if (isUncalculated && cell.getFormula() != null && cell.getText().matches("0?")) {
            // The writer has stored nothing or 0 in place of the result.
            row.add("a formula that was never calculated: =" + cell.getFormula());
        } else if (cell.getValue() instanceof BigDecimal number) {
            addNumber(number, lookOf(cell), row);
        } else {
            row.add(cell.getText());
        }
    }

    private void addNumber(BigDecimal number, Look look, Row.Builder row) {
        double value = ExactDecimals.of(number);
        if (look == Look.PERCENT) {
            BigDecimal percent = number.movePointRight(2);
            row.add(percent + "%", ExactDecimals.of(percent));
        } else if (look == Look.NUMBER || value < 0 || value >= DAYS_TO_YEAR_10000) {
            row.add(value);
        } else {
            long sinceZeroMs = Math.round(value * DAY_MS);
            LocalDateTime time = dayZero.plus(Duration.ofMillis(sinceZeroMs));
            if (value < 1) {
                row.add(time.toLocalTime().toString());
            } else if (look == Look.DATE && sinceZeroMs % DAY_MS == 0) {
                row.add(time.toLocalDate().toString());
            } else {
                row.add(time.toString());
            }
        }
    }

    private Look lookOf(Cell cell) {
        Integer format = cell.getDataFormatId();
        return format == null
                ? Look.NUMBER
                : looksByFormat.computeIfAbsent(format, id -> lookOf(id, cell.getDataFormatString()));
    }

    private static Look lookOf(int id, @Nullable String format) {
        if (format == null) {
            // These are built in, and are dates in the East Asian and Thai editions.
            return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) || (id >= 71 && id <= 81) ? Look.DATE : Look.NUMBER;
        }
        // Quoted, escaped and bracketed parts are only shown, as is the letter after a mark of padding.
        String codes = format.replaceAll("\"[^\"]*\"|[\\\\_*].|\\[[^]]*]", "").toLowerCase(Locale.ROOT);
        if (codes.matches("(?s).*([#?]|general|standard).*")
                || !codes.matches("(?s).*[ymdhs].*")
                || codes.replaceAll("s[.,]0+", "").contains("0")) {
            return codes.contains("%") ? Look.PERCENT : Look.NUMBER;
        }
        return codes.contains("h") || codes.contains("s") ? Look.TIME : Look.DATE;
    }
}
