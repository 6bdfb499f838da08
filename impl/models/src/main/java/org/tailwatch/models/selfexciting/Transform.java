package org.tailwatch.models.selfexciting;

import java.util.ArrayList;
import java.util.List;

/**
 * The log of E[S^z] at z = ½ + i·frequency, which is linear in the state because the model is affine. The intensity's
 * equation is integrated by Runge and Kutta's rule, once for all expiries: each is one step on from a fixed grid of times.
 */
final class Transform {
    private static final double FIRST_STEP_YEARS = 0.5 / 365;
    // The coefficients change fastest at the start, so a step is this part of the time before it.
    private static final double STEP_GROWTH = 0.4;

    /** The coefficients for one expiry. */
    record Exponent(double years, ComplexNumber constant, ComplexNumber perDiffusion, ComplexNumber perIntensity) {
        ComplexNumber at(Draw state) {
            return constant.plus(state.diffusion(), perDiffusion)
                    .plus(state.intensity(), perIntensity)
                    .exp();
        }
    }

    private final JumpParameters p;
    private final double downScale;
    private final double longestStepYears;
    private final ComplexNumber z;
    private final ComplexNumber ofRises;
    private final Riccati diffusion;
    private final List<Exponent> grid = new ArrayList<>();

    Transform(JumpParameters neutral, double frequency) {
        p = neutral;
        downScale = p.downScale();
        longestStepYears = 1 / (20 + Math.abs(p.kappa1()) + p.kappa2() + p.sigma2() * p.downRate());
        z = new ComplexNumber(0.5, frequency);
        ofRises = z.times(-p.convexity())
                .plus(-1 / p.v(), z.times(-p.upScale()).plus(1).log());
        diffusion = Riccati.of(p.kappa1(), p.sigma11(), p.rho(), frequency);
        grid.add(new Exponent(0, ComplexNumber.ZERO, ComplexNumber.ZERO, ComplexNumber.ZERO));
    }

    Exponent until(double years) {
        for (int k = 0; ; k++) {
            Exponent start = grid.get(k);
            double next =
                    start.years + Math.min(longestStepYears, Math.max(FIRST_STEP_YEARS, STEP_GROWTH * start.years));
            if (next >= years) {
                return step(start, years);
            }
            if (k + 1 == grid.size()) {
                grid.add(step(start, next));
            }
        }
    }

    private Exponent step(Exponent start, double endYears) {
        double step = endYears - start.years;
        ComplexNumber middle = diffusion.at(start.years + step / 2);
        ComplexNumber end = diffusion.at(endYears);
        ComplexNumber intensity = start.perIntensity;
        ComplexNumber first = slope(start.perDiffusion, intensity);
        ComplexNumber second = slope(middle, intensity.plus(step / 2, first));
        ComplexNumber third = slope(middle, intensity.plus(step / 2, second));
        ComplexNumber fourth = slope(end, intensity.plus(step, third));
        ComplexNumber sixMeanDiffusions = start.perDiffusion.plus(4, middle).plus(end);
        ComplexNumber meanIntensity =
                intensity.plus(step / 6, first.plus(second).plus(third));
        return new Exponent(
                endYears,
                start.constant
                        .plus(p.kappa1() * p.theta1() * step / 6, sixMeanDiffusions)
                        .plus(p.kappa2() * step, meanIntensity),
                end,
                intensity.plus(step / 6, first.plus(2, second.plus(third)).plus(fourth)));
    }

    private ComplexNumber slope(ComplexNumber perDiffusion, ComplexNumber perIntensity) {
        ComplexNumber perFall = z.plus(-p.sigma12(), perDiffusion).plus(-p.sigma2(), perIntensity);
        return ofRises.plus(-p.kappa2(), perIntensity)
                .plus(-1 / p.v(), perFall.times(downScale).plus(1).log());
    }
}
