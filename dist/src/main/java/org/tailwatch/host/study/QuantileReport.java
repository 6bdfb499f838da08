package org.tailwatch.host.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.tailwatch.host.output.Table;

/**
 * A forecast of a quantile, judged by tests that it does not steer toward, and beside the textbook ones.
 *
 * @param comparison on the outcomes for which all four have a forecast
 */
record QuantileReport(
        QuantileSeries.DynamicTest dynamic,
        List<Contender> comparison,
        List<QuantileSeries.Rate> byTimeOfDay,
        List<QuantileSeries.Rate> byLevel) {
    /** One forecast's record. The ratio is Tailwatch's loss over this one's, so under 1 Tailwatch is better. */
    record Contender(
            String model,
            int observations,
            double rate,
            double quantileLoss,
            double lossRatio,
            double dynamicQuantileP) {}

    static QuantileReport of(QuantileSeries all, int window, PlainQuantiles.Centre centre) {
        QuantileSeries series = all.only(t -> Double.isFinite(all.outcomes()[t]));
        PlainQuantiles plain = new PlainQuantiles(series.outcomes(), series.alpha(), window, centre);
        Map<String, double[]> forecasts = new LinkedHashMap<>();
        forecasts.put("tailwatch", series.forecasts());
        forecasts.put("historical", plain.historical());
        forecasts.put("riskmetrics", plain.riskMetrics());
        forecasts.put("filtered", plain.filtered());
        IntPredicate isCommon = t -> forecasts.values().stream().allMatch(each -> Double.isFinite(each[t]));
        double ownLoss = series.only(isCommon).quantileLoss();
        List<Contender> comparison = forecasts.entrySet().stream()
                .map(each ->
                        contender(each.getKey(), series.with(each.getValue()).only(isCommon), ownLoss))
                .toList();
        QuantileSeries judged = series.judged();
        return new QuantileReport(judged.dynamicTest(), comparison, judged.byTimeOfDay(), judged.byLevel());
    }

    /** Each contender's mean figures over several books. */
    static List<Contender> meanOf(List<QuantileReport> reports) {
        return IntStream.range(0, reports.get(0).comparison.size())
                .mapToObj(k ->
                        reports.stream().map(report -> report.comparison.get(k)).toList())
                .map(books -> new Contender(
                        books.get(0).model,
                        books.stream().mapToInt(Contender::observations).sum(),
                        mean(books, Contender::rate),
                        mean(books, Contender::quantileLoss),
                        mean(books, Contender::lossRatio),
                        Double.NaN))
                .toList();
    }

    static Table tableOf(List<Contender> contenders) {
        Table table =
                new Table("forecast", "observations", "rate", "quantile loss", "ours over it", "dynamic quantile p");
        contenders.forEach(each -> table.row(
                each.model,
                each.observations,
                each.rate,
                each.quantileLoss,
                Table.fixed(each.lossRatio, 4),
                each.dynamicQuantileP));
        return table;
    }

    Map<String, Object> fields() {
        return new TreeMap<>(Map.of(
                "dynamicQuantile",
                dynamic.statistic(),
                "dynamicQuantileP",
                dynamic.pValue(),
                "comparison",
                comparison,
                "byTimeOfDay",
                byTimeOfDay,
                "byLevel",
                byLevel));
    }

    List<Table> tables() {
        return List.of(tableOf(comparison), tableOf("hour", byTimeOfDay), tableOf("forecast's level", byLevel));
    }

    private static Table tableOf(String heading, List<QuantileSeries.Rate> rates) {
        Table table = new Table(heading, "observations", "exceedances", "rate");
        rates.forEach(each -> table.row(each.part(), each.observations(), each.exceedances(), each.rate()));
        return table;
    }

    private static Contender contender(String name, QuantileSeries series, double ownLoss) {
        return new Contender(
                name,
                series.size(),
                series.rate(name).rate(),
                series.quantileLoss(),
                ownLoss / series.quantileLoss(),
                series.dynamicTest().pValue());
    }

    private static double mean(List<Contender> books, ToDoubleFunction<Contender> figure) {
        return books.stream()
                .mapToDouble(figure)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }
}
