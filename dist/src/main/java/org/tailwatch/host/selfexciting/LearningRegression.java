package org.tailwatch.host.selfexciting;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailwatch.api.selfexciting.OptionService;
import org.tailwatch.host.output.Table;

/** Quoted implied volatility, regressed on a constant, on that of the fixed parameters, and on what learning adds. */
record LearningRegression(long days, int dates, List<Double> coefficients, List<Double> standardErrors) {
    private static final int FEWEST_DATES = 10;
    private static final double MONTH_DAYS = 30.4;

    /** One for each whole number of months to expiry that has enough dates, on each date's mean over the strikes. */
    static List<LearningRegression> of(OptionService service, ModelVolatilities volatilities, FitRange range) {
        List<UsableQuote> quotes = volatilities.quotes();
        double[] fixed = volatilities.byModel().get(Cases.FIXED);
        double[] learning = volatilities.byModel().get(Cases.LEARNING);
        if (fixed == null || learning == null) {
            return List.of();
        }
        Map<Long, Map<LocalDate, List<Integer>>> byExpiry = IntStream.range(0, quotes.size())
                .filter(i -> range.holds(quotes.get(i)) && !Double.isNaN(fixed[i] + learning[i]))
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> Math.round(Math.max(1, Math.round(quotes.get(i).days() / MONTH_DAYS)) * MONTH_DAYS),
                        TreeMap::new,
                        Collectors.groupingBy(i -> quotes.get(i).date(), TreeMap::new, Collectors.toList())));
        List<LearningRegression> regressions = new ArrayList<>();
        byExpiry.forEach((days, byDate) -> {
            if (byDate.size() >= FEWEST_DATES) {
                OptionService.LearningEffect effect = service.regress(
                        means(byDate, i -> quotes.get(i).volatility()),
                        means(byDate, i -> fixed[i]),
                        means(byDate, i -> learning[i]));
                regressions.add(new LearningRegression(
                        days,
                        byDate.size(),
                        DoubleStream.of(effect.coefficients()).boxed().toList(),
                        DoubleStream.of(effect.standardErrors()).boxed().toList()));
            }
        });
        return regressions;
    }

    static Table table(List<LearningRegression> regressions) {
        Table table = new Table("days", "dates", "constant (error)", "fixed parameters", "learning");
        regressions.forEach(fit -> table.row(Stream.concat(
                        Stream.of(fit.days, fit.dates),
                        IntStream.range(0, fit.coefficients.size())
                                .mapToObj(k -> Table.fixed(fit.coefficients.get(k), 3) + " ("
                                        + Table.fixed(fit.standardErrors.get(k), 3) + ")"))
                .toArray()));
        return table;
    }

    private static double[] means(Map<LocalDate, List<Integer>> byDate, IntToDoubleFunction volatility) {
        return byDate.values().stream()
                .mapToDouble(day -> day.stream()
                        .mapToDouble(volatility::applyAsDouble)
                        .average()
                        .orElseThrow())
                .toArray();
    }
}
