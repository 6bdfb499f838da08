package org.tailwatch.host.selfexciting;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.selfexciting.EuropeanOption;
import org.tailwatch.api.selfexciting.JumpOutlook;
import org.tailwatch.api.selfexciting.OptionService;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.input.QuoteFile;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.study.DailyReturns;
import org.tailwatch.host.table.TableFile;

/** Fits models to a file of quotes, and keeps each one's implied volatilities for the report. */
final class QuoteStudy {
    private static final String PAPER_PREMIA = "paperPremia";
    private static final String HESTON = "heston";

    private interface Pricer extends BiFunction<List<JumpOutlook>, List<EuropeanOption>, List<OptionService.Price>> {}

    private final OptionService service;
    private final Path file;
    private final QuoteOptions options;
    private final Console console;
    private final List<LocalDate> dates;
    private final int rows;
    private final QuoteScreen screen;
    private final FitRange range;
    private final List<UsableQuote> fitted;
    private final ModelVolatilities volatilities;

    QuoteStudy(OptionService service, TableFile table, QuoteOptions options, DailyReturns returns, Console console) {
        this.service = service;
        file = table.path();
        this.options = options;
        this.console = console;
        dates = returns.dates();
        List<QuoteFile.Quote> quotes = QuoteFile.read(table);
        rows = quotes.size();
        screen = new QuoteScreen(service, quotes, Set.copyOf(dates));
        if (screen.usable().size() < 2) {
            throw new BadInputException(file + ": two premia need at least two quotes, and "
                    + screen.usable().size() + " of " + rows + " can be used"
                    + QuoteReport.LeftOut.of(screen).stream()
                            .map(some -> "; " + some.inWords())
                            .collect(Collectors.joining()));
        }
        range = options.rangeFor(screen.usable());
        fitted = screen.usable().stream()
                .filter(quote -> range.holds(quote) && options.fits(quote.date()))
                .toList();
        if (fitted.size() < 2) {
            throw new BadInputException(file + ": two premia need at least two quotes, and " + fitted.size()
                    + " are within --fit-to, --min-days, --max-days and --min-delta");
        }
        volatilities = new ModelVolatilities(screen.usable(), new LinkedHashMap<>());
        warnOfDoubtfulQuotes();
    }

    Premia calibrate(String name, Outlooks outlooks) {
        Premia premia;
        try (Stage stage = fitting(name)) {
            premia = Premia.of(BadInputException.ifRefused(
                    file.toString(),
                    () -> service.calibrate(outlooksOf(fitted, outlooks), optionsOf(fitted), fittedPrices(), stage)));
        }
        if (premia.atBound()) {
            console.warn(name + ": a premium stopped at the edge of its range, so the model cannot fit these quotes");
        }
        volatilities
                .byModel()
                .put(
                        name,
                        BadInputException.ifRefused(
                                file.toString(), () -> implied(name, outlooks, pricerWith(premia))));
        return premia;
    }

    /** Of the cases that have been calibrated, and of the two benchmarks, which take their days from these outlooks. */
    QuoteReport report(Outlooks outlooks) throws IOException {
        try {
            volatilities.byModel().put(PAPER_PREMIA, implied(PAPER_PREMIA, outlooks, pricerWith(PaperFigures.PREMIA)));
        } catch (IllegalArgumentException e) {
            console.warn("the paper's premia are not compared: " + e.getMessage());
        }
        QuoteReport.Benchmark heston = fitHeston(outlooks);
        if (options.out().isPresent()) {
            QuoteCsv.write(options.out().get(), screen, volatilities, this::useOf);
        }
        return new QuoteReport(
                rows,
                screen.usable().size(),
                QuoteReport.LeftOut.of(screen),
                range,
                QuoteReport.Expiry.of(screen.usable()),
                heston,
                PricingErrors.of(volatilities, range, options::fits));
    }

    List<LearningRegression> regress() {
        List<LearningRegression> regressions =
                BadInputException.ifRefused(file.toString(), () -> LearningRegression.of(service, volatilities, range));
        if (regressions.isEmpty()) {
            console.warn("the regression on learning needs quotes with the same months to expiry on ten dates");
        }
        return regressions;
    }

    /** A benchmark that fails must not cost the user the premia. */
    private QuoteReport.@Nullable Benchmark fitHeston(Outlooks outlooks) {
        OptionService.HestonFit fit;
        try (Stage stage = fitting(HESTON)) {
            fit = service.fitHeston(outlooksOf(fitted, outlooks), optionsOf(fitted), fittedPrices(), stage);
        } catch (IllegalArgumentException e) {
            console.warn("Heston's model is not compared: " + e.getMessage());
            return null;
        }
        if (fit.isAtBound()) {
            console.warn("a parameter of Heston's model ended at a limit, so it is a weak benchmark here");
        }
        volatilities.byModel().put(HESTON, implied(HESTON, outlooks, fit::prices));
        return new QuoteReport.Benchmark(fit.parameters(), fit.error(), fit.isAtBound());
    }

    /** Quotes in the money are left out of every whole chain, so they call for no warning. */
    private void warnOfDoubtfulQuotes() {
        QuoteReport.LeftOut.of(screen).stream()
                .filter(some -> !some.cause().equals(Console.nameOf(QuoteScreen.Cause.IN_THE_MONEY)))
                .forEach(some -> console.warn(file + ": left out " + some.inWords()));
        long assumed = screen.usable().stream()
                .filter(quote -> quote.forward().source() == Forward.Source.ASSUMED)
                .count();
        if (assumed > 0) {
            console.warn(
                    file + ": for " + assumed
                            + " quotes put-call parity gives no forward, so a rate or dividend that is not stated is taken as 0");
        }
    }

    private double[] implied(String name, Outlooks outlooks, Pricer pricer) {
        List<List<UsableQuote>> days = QuoteScreen.groups(screen.usable(), UsableQuote::date);
        double[] implied = new double[screen.usable().size()];
        int next = 0;
        try (Stage stage = new Stage(console, "pricing " + name, days.size())) {
            for (int d = 0; d < days.size(); d++) {
                List<EuropeanOption> terms = optionsOf(days.get(d));
                List<OptionService.Price> prices = pricer.apply(outlooksOf(days.get(d), outlooks), terms);
                for (int k = 0; k < terms.size(); k++) {
                    implied[next++] = service.impliedVolatility(
                                    terms.get(k), prices.get(k).value())
                            .orElse(Double.NaN);
                }
                stage.accept(d + 1);
            }
        }
        return implied;
    }

    private Pricer pricerWith(Premia premia) {
        return (days, terms) -> service.byTransform(days, terms, premia.jumpPremium(), premia.variancePremium());
    }

    private Stage fitting(String name) {
        return new Stage(
                console,
                "fitting " + name,
                QuoteScreen.groups(fitted, UsableQuote::date).size());
    }

    private String useOf(UsableQuote quote) {
        if (!range.holds(quote)) {
            return "outside_range";
        }
        return options.fits(quote.date()) ? "fitted" : "held_out";
    }

    private double[] fittedPrices() {
        return fitted.stream().mapToDouble(quote -> quote.row().price()).toArray();
    }

    private static List<EuropeanOption> optionsOf(List<UsableQuote> quotes) {
        return quotes.stream().map(UsableQuote::option).toList();
    }

    private List<JumpOutlook> outlooksOf(List<UsableQuote> quotes, Outlooks outlooks) {
        return quotes.stream()
                .map(quote -> outlooks.days().get(Collections.binarySearch(dates, quote.date())))
                .toList();
    }
}
