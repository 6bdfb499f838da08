package org.tailwatch.models.selfexciting;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.tailwatch.models.numerics.PortableMath;

/**
 * Calls on a forward of 1 from the model's transform. It remembers the transforms of the latest parameters, so a day's
 * expiries are best priced one after another. It is for one thread.
 */
public final class TransformPricer {
    private final RiskPremia premia;
    private final Map<DayLaw, Neutral> remembered = new HashMap<>();

    /** One set of parameters under the pricing measure, with its transforms by frequency. */
    private record Neutral(JumpParameters parameters, Map<Double, Transform> transforms) {
        Transform at(double frequency) {
            return transforms.computeIfAbsent(frequency, unused -> new Transform(parameters, frequency));
        }
    }

    private record Family(Neutral neutral, List<Draw> states) {}

    public TransformPricer(RiskPremia premia) {
        this.premia = premia;
    }

    /** The mean over equally likely draws. */
    public double[] calls(List<Draw> draws, double years, double[] strikes) {
        Map<DayLaw, List<Draw>> byLaw =
                draws.stream().collect(Collectors.groupingBy(Draw::law, LinkedHashMap::new, Collectors.toList()));
        remembered.keySet().retainAll(byLaw.keySet());
        List<Family> families = byLaw.entrySet().stream()
                .map(entry -> new Family(neutralOf(entry.getKey()), entry.getValue()))
                .toList();
        double tailScale = families.stream()
                .mapToDouble(family -> tailScale(family.neutral.parameters, years))
                .max()
                .orElseThrow();
        return LewisIntegral.calls(
                frequency -> sum(families, years, frequency).times(1.0 / draws.size()), tailScale, strikes);
    }

    private Neutral neutralOf(DayLaw law) {
        return remembered.computeIfAbsent(
                law, unused -> new Neutral(premia.applyTo(law.parameters()), new HashMap<>()));
    }

    private static ComplexNumber sum(List<Family> families, double years, double frequency) {
        ComplexNumber sum = ComplexNumber.ZERO;
        for (Family family : families) {
            Transform.Exponent exponent = family.neutral.at(frequency).until(years);
            for (Draw state : family.states) {
                sum = sum.plus(exponent.at(state));
            }
        }
        return sum;
    }

    /** A fall brings more falls, and the variance wanders, so the left tail grows heavier with time. */
    private static double tailScale(JumpParameters p, double years) {
        double excitation = p.sigma2() * p.downRate();
        return Math.max(p.downScale(), p.upScale()) * (1 + excitation * grownYears(excitation - p.kappa2(), years))
                + p.sigma11() * grownYears(-p.kappa1(), years) / 2;
    }

    /** Under large premia a state does not revert, but grows at this rate. */
    private static double grownYears(double rate, double years) {
        return years * PortableMath.exp(Math.max(0, rate) * years);
    }
}
