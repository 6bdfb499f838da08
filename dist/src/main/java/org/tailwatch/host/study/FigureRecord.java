package org.tailwatch.host.study;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.tailwatch.api.Columns;
import org.tailwatch.api.Reading;

/** One book's forecasts of a figure and what followed, as its readings gave them. */
final class FigureRecord {
    /** One bar or day. A number that was not there is NaN. */
    record Row(
            long endTimeMs,
            int offsetSeconds,
            double outcome,
            double forecast,
            double baselVar,
            double baselShortfall) {
        int minuteOfDay() {
            return Math.floorMod(Math.floorDiv(endTimeMs, 60_000) + offsetSeconds / 60, 1440);
        }
    }

    private final Figure figure;
    private final List<Row> rows = new ArrayList<>();
    private final LocalDate from;
    private int firstJudged;
    private double barVar = Double.NaN;

    /** Earlier days only teach the forecasts. */
    FigureRecord(Figure figure, LocalDate from) {
        this.figure = figure;
        this.from = from;
    }

    void onBar(Reading reading) {
        if (!figure.isInMoney()) {
            add(reading, value(reading, figure.prefix + "projection"), value(reading, figure.prefix + "cutoff"));
        } else if (figure == Figure.VAR_BAR) {
            if (reading.status(Columns.VAR_EXCEEDED).hasValue()
                    || (Double.isNaN(barVar) && value(reading, Columns.OVERNIGHT) == 0)) {
                add(reading, -value(reading, Columns.PNL), barVar);
            }
            barVar = value(reading, Columns.VAR_BAR);
        }
    }

    void onDay(Reading day) {
        if (figure == Figure.VAR_DAY && (value(day, Columns.RETURNS) > 0 || value(day, Columns.PNL) != 0)) {
            add(day, -value(day, Columns.PNL), value(day, Columns.VAR_DAY));
        }
    }

    List<Row> judgedRows() {
        return rows.stream()
                .skip(firstJudged)
                .filter(row -> Double.isFinite(row.forecast))
                .toList();
    }

    QuantileSeries series(double alpha) {
        double[] forecasts = column(rows, Row::forecast);
        Arrays.fill(forecasts, 0, firstJudged, Double.NaN);
        return new QuantileSeries(
                column(rows, Row::outcome),
                forecasts,
                rows.stream()
                        .mapToInt(row -> figure == Figure.VAR_DAY ? 0 : row.minuteOfDay())
                        .toArray(),
                alpha);
    }

    ShortfallTest shortfallTest() {
        List<Row> judged = judgedRows();
        return ShortfallTest.of(
                column(judged, Row::outcome), column(judged, Row::baselVar), column(judged, Row::baselShortfall));
    }

    private void add(Reading reading, double outcome, double forecast) {
        if (Double.isFinite(outcome)) {
            // A book with no risk has nothing to exceed.
            rows.add(new Row(
                    reading.endTimeMs(),
                    reading.offsetSeconds(),
                    outcome,
                    figure.isInMoney() && forecast == 0 ? Double.NaN : forecast,
                    value(reading, Columns.VAR975_DAY),
                    value(reading, Columns.ES975_DAY)));
            firstJudged = reading.epochDay() < from.toEpochDay() ? rows.size() : firstJudged;
        }
    }

    private static double value(Reading reading, String column) {
        return reading.valueOr(column, Double.NaN);
    }

    private static double[] column(List<Row> of, ToDoubleFunction<Row> field) {
        return of.stream().mapToDouble(field).toArray();
    }
}
