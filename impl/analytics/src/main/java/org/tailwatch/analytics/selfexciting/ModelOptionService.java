package org.tailwatch.analytics.selfexciting;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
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
import org.tailwatch.models.selfexciting.PremiumFit;
import org.tailwatch.models.selfexciting.RiskPremia;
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

    private record Fitted(double jumpPremium, double variancePremium, double error, boolean isAtBound)
            implements Calibration {}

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
        PremiumFit fit = PremiumFit.of(groups(outlooks, options).stream()
                .map(group -> new PremiumFit.Smile(
                        group.draws,
                        group.years,
                        group.each(i -> strikeOf(options.get(i))),
                        group.each(i -> unitCall(options.get(i), quotes[i]))))
                .toList());
        return new Fitted(fit.premia().jump(), fit.premia().variance(), fit.error(), fit.isAtBound());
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

    private static List<Price> price(
            List<JumpOutlook> outlooks, List<EuropeanOption> options, BiFunction<Group, double[], Calls> pricer) {
        Price[] prices = new Price[options.size()];
        for (Group group : groups(outlooks, options)) {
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

    private static List<Group> groups(List<JumpOutlook> outlooks, List<EuropeanOption> options) {
        if (outlooks.size() != options.size()) {
            throw new IllegalArgumentException(
                    "there are " + outlooks.size() + " outlooks for " + options.size() + " options");
        }
        return IntStream.range(0, options.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        i -> List.of(outlooks.get(i), options.get(i).years()), LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(members -> new Group(
                        OutlookView.drawsOf(outlooks.get(members.get(0))),
                        options.get(members.get(0)).years(),
                        members))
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
