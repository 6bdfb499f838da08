package org.tailwatch.host.selfexciting;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.selfexciting.EuropeanOption;
import org.tailwatch.api.selfexciting.JumpOutlook;
import org.tailwatch.api.selfexciting.OptionService;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.input.QuoteFile;
import org.tailwatch.host.study.DailyReturns;

/** Fits the risk premia to a file of quotes, and asks what learning adds to the implied volatilities. */
final class QuoteStudy {
    private static final int FEWEST_DATES = 10;
    private static final double MONTH_DAYS = 30.4;

    record Premia(
            double jumpPremium,
            double variancePremium,
            @Nullable Double error,
            boolean atBound) {}

    /** For the constant, the fixed parameters' implied volatility, and what learning adds. */
    record Regression(long days, int dates, List<Double> coefficients, List<Double> standardErrors) {}

    private final OptionService service;
    private final Path file;
    private final List<LocalDate> dates;
    private final List<QuoteFile.Quote> quotes;
    private final List<EuropeanOption> options;
    private final double[] prices;

    QuoteStudy(OptionService service, Path file, DailyReturns returns) {
        this.service = service;
        this.file = file;
        dates = returns.dates();
        quotes = QuoteFile.read(file);
        options = quotes.stream().map(QuoteFile.Quote::option).toList();
        prices = quotes.stream().mapToDouble(QuoteFile.Quote::price).toArray();
        for (QuoteFile.Quote quote : quotes) {
            String where = file + ", row " + quote.line() + ": ";
            if (Collections.binarySearch(dates, quote.date()) < 0) {
                throw new BadInputException(where + returns.source() + " has no return for " + quote.date());
            }
            if (service.impliedVolatility(quote.option(), quote.price()).isEmpty()) {
                throw new BadInputException(
                        where + "the price " + quote.price() + " is at or beyond its arbitrage bounds");
            }
        }
    }

    Premia calibrate(Outlooks outlooks) {
        OptionService.Calibration fit = BadInputException.ifRefused(
                file.toString(), () -> service.calibrate(onQuoteDates(outlooks), options, prices));
        return new Premia(fit.jumpPremium(), fit.variancePremium(), fit.error(), fit.isAtBound());
    }

    /** One for each whole number of months to expiry that has enough dates, on each date's mean over the strikes. */
    List<Regression> regress(Outlooks fixed, Premia ofFixed, Outlooks learning, Premia ofLearning) {
        List<double[]> volatilities = Stream.of(prices, modelPrices(fixed, ofFixed), modelPrices(learning, ofLearning))
                .map(each -> IntStream.range(0, each.length)
                        .mapToDouble(i -> service.impliedVolatility(options.get(i), each[i])
                                .orElse(Double.NaN))
                        .toArray())
                .toList();
        Map<Long, Map<LocalDate, List<Integer>>> byExpiry = IntStream.range(0, quotes.size())
                .filter(i -> volatilities.stream().noneMatch(each -> Double.isNaN(each[i])))
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> Math.round(Math.max(1, Math.round(quotes.get(i).days() / MONTH_DAYS)) * MONTH_DAYS),
                        TreeMap::new,
                        Collectors.groupingBy(i -> quotes.get(i).date(), TreeMap::new, Collectors.toList())));
        List<Regression> regressions = new ArrayList<>();
        byExpiry.forEach((days, byDate) -> {
            if (byDate.size() >= FEWEST_DATES) {
                List<double[]> means = volatilities.stream()
                        .map(each -> byDate.values().stream()
                                .mapToDouble(day -> day.stream()
                                        .mapToDouble(i -> each[i])
                                        .average()
                                        .orElseThrow())
                                .toArray())
                        .toList();
                OptionService.LearningEffect effect = BadInputException.ifRefused(
                        file.toString(), () -> service.regress(means.get(0), means.get(1), means.get(2)));
                regressions.add(new Regression(
                        days,
                        byDate.size(),
                        DoubleStream.of(effect.coefficients()).boxed().toList(),
                        DoubleStream.of(effect.standardErrors()).boxed().toList()));
            }
        });
        return regressions;
    }

    private double[] modelPrices(Outlooks outlooks, Premia premia) {
        return service
                .byTransform(onQuoteDates(outlooks), options, premia.jumpPremium(), premia.variancePremium())
                .stream()
                .mapToDouble(OptionService.Price::value)
                .toArray();
    }

    private List<JumpOutlook> onQuoteDates(Outlooks outlooks) {
        return quotes.stream()
                .map(quote -> outlooks.days().get(Collections.binarySearch(dates, quote.date())))
                .toList();
    }
}
