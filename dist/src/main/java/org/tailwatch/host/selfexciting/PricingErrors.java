package org.tailwatch.host.selfexciting;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.output.Table;

/**
 * Each model's implied volatility less the quoted one, in groups of quotes. Maturity, moneyness and the paper's range
 * are of the held-out dates, if there are any.
 */
record PricingErrors(List<Group> overall, List<Group> byDate, List<Group> byMaturity, List<Group> byMoneyness) {
    /** The root mean square and the mean of each model's errors, and the paper's root mean square for such options. */
    record Group(
            String name,
            int quotes,
            Map<String, Double> rmse,
            Map<String, Double> bias,
            @Nullable Double paper) {}

    /** Up to and including its end, from the end of the one before. */
    private record Band(String name, double end, @Nullable Double paper) {}

    private static final List<Band> MATURITIES = List.of(
            new Band("1-6", 6, null),
            new Band("7-14", 14, null),
            new Band("15-45", 45, PaperFigures.errorAtMonths(1)),
            new Band("46-75", 75, PaperFigures.errorAtMonths(2)),
            new Band("76-106", 106, PaperFigures.errorAtMonths(3)),
            new Band("107-137", 137, PaperFigures.errorAtMonths(4)),
            new Band("138-167", 167, PaperFigures.errorAtMonths(5)),
            new Band("168-366", 366, null),
            new Band("over 366", Double.POSITIVE_INFINITY, null));

    private static final List<Band> PUT_DELTAS = Stream.of(
                    List.of(new Band("below 0.05", 0.05, null), new Band("0.1", 0.15, null)),
                    IntStream.rangeClosed(2, 8)
                            .mapToObj(tenths ->
                                    new Band("0." + tenths, (tenths + 0.5) / 10, PaperFigures.errorAtDelta(tenths)))
                            .toList(),
                    List.of(new Band("0.9", 0.95, null), new Band("above 0.95", 1, null)))
            .flatMap(List::stream)
            .toList();

    static PricingErrors of(ModelVolatilities all, FitRange range, Predicate<LocalDate> isFitted) {
        Predicate<UsableQuote> fitted = quote -> isFitted.test(quote.date());
        Predicate<UsableQuote> judged = all.quotes().stream().allMatch(fitted) ? fitted : fitted.negate();
        List<Group> overall = Stream.of(
                        group(all, "fitted", fitted.and(range::holds), null),
                        group(all, "held out", fitted.negate().and(range::holds), null),
                        group(all, "the paper's range", judged.and(PaperFigures.RANGE::holds), PaperFigures.ERROR),
                        group(all, "outside the fitted range", judged.and(quote -> !range.holds(quote)), null))
                .flatMap(List::stream)
                .toList();
        List<Integer> inRange = indexes(all, range::holds);
        return new PricingErrors(
                overall,
                QuoteScreen.groups(inRange, i -> all.quotes().get(i).date()).stream()
                        .map(day ->
                                groupOf(all, all.quotes().get(day.get(0)).date().toString(), day, null))
                        .toList(),
                banded(all, judged.and(range::holdsStrike), MATURITIES, UsableQuote::days),
                banded(all, judged.and(range::holdsExpiry), PUT_DELTAS, UsableQuote::putDelta));
    }

    List<Table> tables() {
        return List.of(
                table("error (bias) in points", overall),
                table("date", byDate),
                table("days to expiry", byMaturity),
                table("put delta", byMoneyness));
    }

    private static List<Group> banded(
            ModelVolatilities all,
            Predicate<UsableQuote> chosen,
            List<Band> bands,
            ToDoubleFunction<UsableQuote> figure) {
        List<Group> groups = new ArrayList<>();
        Predicate<UsableQuote> left = chosen;
        for (Band band : bands) {
            Predicate<UsableQuote> within = quote -> figure.applyAsDouble(quote) <= band.end;
            groups.addAll(group(all, band.name, left.and(within), band.paper));
            left = chosen.and(within.negate());
        }
        return groups;
    }

    /** None if no quote is chosen. */
    private static List<Group> group(
            ModelVolatilities all, String name, Predicate<UsableQuote> chosen, @Nullable Double paper) {
        List<Integer> members = indexes(all, chosen);
        return members.isEmpty() ? List.of() : List.of(groupOf(all, name, members, paper));
    }

    private static List<Integer> indexes(ModelVolatilities all, Predicate<UsableQuote> chosen) {
        return IntStream.range(0, all.quotes().size())
                .filter(i -> chosen.test(all.quotes().get(i)))
                .boxed()
                .toList();
    }

    private static Group groupOf(ModelVolatilities all, String name, List<Integer> members, @Nullable Double paper) {
        Map<String, Double> rmse = new LinkedHashMap<>();
        Map<String, Double> bias = new LinkedHashMap<>();
        all.byModel().forEach((model, volatilities) -> {
            // A model that gives an option no time value has missed all of its volatility.
            double[] errors = members.stream()
                    .mapToDouble(i -> (Double.isNaN(volatilities[i]) ? 0 : volatilities[i])
                            - all.quotes().get(i).volatility())
                    .toArray();
            rmse.put(model, Math.sqrt(StatUtils.sumSq(errors) / errors.length));
            bias.put(model, StatUtils.mean(errors));
        });
        return new Group(name, members.size(), rmse, bias, paper);
    }

    private static Table table(String title, List<Group> groups) {
        List<String> header = new ArrayList<>(List.of(title, "quotes"));
        groups.stream().limit(1).forEach(group -> header.addAll(group.rmse.keySet()));
        boolean showsPaper = groups.stream().anyMatch(group -> group.paper != null);
        if (showsPaper) {
            header.add("the paper");
        }
        Table table = new Table(header.toArray(String[]::new));
        for (Group group : groups) {
            List<Object> cells = new ArrayList<>(List.of(group.name, group.quotes));
            group.rmse.forEach((model, rmse) -> cells.add(points(rmse) + " (" + points(group.bias.get(model)) + ")"));
            if (showsPaper) {
                cells.add(points(group.paper));
            }
            table.row(cells.toArray());
        }
        return table;
    }

    private static String points(@Nullable Double volatility) {
        return Table.fixed(volatility == null ? null : 100 * volatility, 2);
    }
}
