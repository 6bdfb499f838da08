package org.tailwatch.analytics.selfexciting;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailwatch.api.selfexciting.EuropeanOption;
import org.tailwatch.api.selfexciting.JumpOutlook;
import org.tailwatch.api.selfexciting.OptionService;
import org.tailwatch.models.numerics.LeastSquares;
import org.tailwatch.models.numerics.Samples;
import org.tailwatch.models.numerics.Vectors;
import org.tailwatch.models.selfexciting.Black;
import org.tailwatch.models.selfexciting.Calls;
import org.tailwatch.models.selfexciting.Draw;
import org.tailwatch.models.selfexciting.Heston;
import org.tailwatch.models.selfexciting.PremiumFit;
import org.tailwatch.models.selfexciting.QuotedDay;
import org.tailwatch.models.selfexciting.RiskPremia;
import org.tailwatch.models.selfexciting.Smile;
import org.tailwatch.models.selfexciting.TransformPricer;

/** Turns options into calls on a forward of 1, grouped by day and expiry, and back. */
public class ModelOptionService implements OptionService {
    private static final int FEWEST_DAYS = 10;

    /** The indexes of the options that share an outlook and an expiry. */
    private record Group(List<Draw> draws, double years, List<Integer> members) {
        double[] each(IntToDoubleFunction figure) {
            return members.stream().mapToDouble(figure::applyAsDouble).toArray();
        }
    }

    private record Quote(double value, double standardError) implements Price {}

    private record Fitted(
            double jumpPremium,
            double variancePremium,
            double error,
            boolean isAtBound,
            OptionalDouble jumpPremiumError,
            OptionalDouble variancePremiumError)
            implements Calibration {}

    private record Benchmark(Heston model, double error, boolean isAtBound) implements HestonFit {
        @Override
        public Map<String, Double> parameters() {
            Map<String, Double> named = new LinkedHashMap<>();
            named.put("kappa", model.kappa());
            named.put("theta", model.theta());
            named.put("sigma", model.sigma());
            named.put("rho", model.rho());
            return named;
        }

        @Override
        public List<Price> prices(List<JumpOutlook> outlooks, List<EuropeanOption> options) {
            return price(
                    outlooks,
                    options,
                    (group, strikes) ->
                            new Calls(model.calls(group.draws, group.years, strikes), new double[strikes.length]));
        }
    }

    private record Effect(double[] coefficients, double[] standardErrors) implements LearningEffect {}

    @Override
    public List<Price> byTransform(
            List<JumpOutlook> outlooks, List<EuropeanOption> options, double jumpPremium, double variancePremium) {
        TransformPricer pricer = new TransformPricer(new RiskPremia(jumpPremium, variancePremium));
        return price(
                outlooks,
                options,
                (group, strikes) ->
                        new Calls(pricer.calls(group.draws, group.years, strikes), new double[strikes.length]));
    }

    @Override
    public List<Price> bySimulation(
            List<JumpOutlook> outlooks,
            List<EuropeanOption> options,
            double jumpPremium,
            double variancePremium,
            int paths,
            long seed) {
        return price(
                outlooks,
                options,
                (group, strikes) -> Calls.simulated(
                        group.draws, new RiskPremia(jumpPremium, variancePremium), group.years, strikes, paths, seed));
    }

    @Override
    public OptionalDouble impliedVolatility(EuropeanOption option, double price) {
        return Samples.ifFinite(
                Black.impliedDeviation(strikeOf(option), unitCall(option, price)) / Math.sqrt(option.years()));
    }

    @Override
    public Calibration calibrate(List<JumpOutlook> outlooks, List<EuropeanOption> options, double[] quotes) {
        return calibrate(outlooks, options, quotes, days -> {});
    }

    @Override
    public Calibration calibrate(
            List<JumpOutlook> outlooks, List<EuropeanOption> options, double[] quotes, IntConsumer onDay) {
        PremiumFit fit = PremiumFit.of(quotedDays(outlooks, options, quotes), onDay);
        return new Fitted(
                fit.premia().jump(),
                fit.premia().variance(),
                fit.error(),
                fit.isAtBound(),
                Samples.ifFinite(fit.standardErrors().jump()),
                Samples.ifFinite(fit.standardErrors().variance()));
    }

    @Override
    public HestonFit fitHeston(
            List<JumpOutlook> outlooks, List<EuropeanOption> options, double[] quotes, IntConsumer onDay) {
        Heston.Fit fit = Heston.fit(quotedDays(outlooks, options, quotes), onDay);
        return new Benchmark(fit.model(), fit.error(), fit.isAtBound());
    }

    @Override
    public LearningEffect regress(double[] observed, double[] withFixedParameters, double[] withLearning) {
        double[][] series = {observed, withFixedParameters, withLearning};
        int days = Samples.requireRectangular(series);
        Stream.of(series).forEach(values -> Samples.requireFinite("an implied volatility", values));
        if (days < FEWEST_DAYS) {
            throw new IllegalArgumentException("the regression needs " + FEWEST_DAYS + " days, and there are " + days);
        }
        double[] constant = Vectors.filled(days, 1);
        LeastSquares fit = LeastSquares.fit(new double[][] {constant, withFixedParameters}, withLearning)
                .filter(first -> first.rSquared() < 1 - 1e-12)
                .flatMap(first ->
                        LeastSquares.fit(new double[][] {constant, withFixedParameters, first.residuals()}, observed))
                .orElseThrow(() -> new IllegalArgumentException(
                        "the model's implied volatilities are constant, or the same with learning as without"));
        return new Effect(fit.coefficients(), fit.neweyWestErrors(LeastSquares.usualLags(days)));
    }

    private List<QuotedDay> quotedDays(List<JumpOutlook> outlooks, List<EuropeanOption> options, double[] quotes) {
        if (quotes.length != options.size()) {
            throw new IllegalArgumentException(
                    "there are " + quotes.length + " quotes for " + options.size() + " options");
        }
        for (int i = 0; i < quotes.length; i++) {
            if (impliedVolatility(options.get(i), quotes[i]).isEmpty()) {
                throw new IllegalArgumentException(
                        "quote " + i + ", " + quotes[i] + ", is at or beyond its arbitrage bounds");
            }
        }
        return groupsByDay(outlooks, options).stream()
                .map(day -> new QuotedDay(
                        day.get(0).draws,
                        day.stream()
                                .map(group -> Smile.of(
                                        group.years,
                                        group.each(i -> strikeOf(options.get(i))),
                                        group.each(i -> unitCall(options.get(i), quotes[i]))))
                                .toList()))
                .toList();
    }

    private static List<Price> price(
            List<JumpOutlook> outlooks, List<EuropeanOption> options, BiFunction<Group, double[], Calls> pricer) {
        Price[] prices = new Price[options.size()];
        for (Group group :
                groupsByDay(outlooks, options).stream().flatMap(List::stream).toList()) {
            Calls calls = pricer.apply(group, group.each(i -> strikeOf(options.get(i))));
            if (!DoubleStream.of(calls.prices()).allMatch(Double::isFinite)) {
                throw new IllegalArgumentException("under these premia the jump intensity explodes before the expiry");
            }
            for (int k = 0; k < group.members.size(); k++) {
                EuropeanOption option = options.get(group.members.get(k));
                double unit = option.discount() * option.forward();
                prices[group.members.get(k)] =
                        new Quote(unit * (calls.prices()[k] - callLessOption(option)), unit * calls.errors()[k]);
            }
        }
        return List.of(prices);
    }

    /** A day's expiries stay together, because they share their transforms. */
    private static List<List<Group>> groupsByDay(List<JumpOutlook> outlooks, List<EuropeanOption> options) {
        if (outlooks.size() != options.size()) {
            throw new IllegalArgumentException(
                    "there are " + outlooks.size() + " outlooks for " + options.size() + " options");
        }
        return IntStream.range(0, options.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        outlooks::get,
                        LinkedHashMap::new,
                        Collectors.groupingBy(i -> options.get(i).years(), TreeMap::new, Collectors.toList())))
                .entrySet()
                .stream()
                .map(day -> day.getValue().entrySet().stream()
                        .map(expiry -> new Group(OutlookView.drawsOf(day.getKey()), expiry.getKey(), expiry.getValue()))
                        .toList())
                .toList();
    }

    private static double strikeOf(EuropeanOption option) {
        return option.strike() / option.forward();
    }

    private static double unitCall(EuropeanOption option, double price) {
        return price / (option.discount() * option.forward()) + callLessOption(option);
    }

    /** Put–call parity. */
    private static double callLessOption(EuropeanOption option) {
        return option.isCall() ? 0 : 1 - strikeOf(option);
    }
}
