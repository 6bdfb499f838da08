package org.tailwatch.models.selfexciting;

import java.util.function.BinaryOperator;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.complex.Complex;

/** The exponent of E[S^z] at z = ½ + iu for one expiry, which is linear in the state because the model is affine. */
record Transform(Complex constant, Complex perDiffusion, Complex perIntensity) {
    private static final int FEWEST_STEPS = 6;

    /** The diffusion's Riccati equation has Heston's solution; the intensity's is integrated by Runge and Kutta's rule. */
    static Transform of(JumpParameters p, double years, double frequency) {
        Complex z = new Complex(0.5, frequency);
        double square = frequency * frequency + 0.25;
        Complex damping = z.multiply(-p.rho() * p.sigma11()).add(p.kappa1());
        Complex root = damping.multiply(damping)
                .add(p.sigma11() * p.sigma11() * square)
                .sqrt();
        Complex fixed = z.multiply(-p.convexity())
                .subtract(z.multiply(-p.upScale()).add(1).log().divide(p.v()));
        int steps = Math.max(FEWEST_STEPS, (int) Math.ceil(years * (40 + 2 * Math.abs(p.kappa1()) + 2 * p.kappa2())));
        double step = years / steps;
        DoubleFunction<Complex> diffusionAt = time -> {
            Complex decay = root.multiply(-time).exp();
            return decay.subtract(1)
                    .multiply(square)
                    .divide(damping.add(root).subtract(damping.subtract(root).multiply(decay)));
        };
        BinaryOperator<Complex> slope = (diffusion, intensity) -> fixed.subtract(intensity.multiply(p.kappa2()))
                .subtract(z.subtract(diffusion.multiply(p.sigma12()))
                        .subtract(intensity.multiply(p.sigma2()))
                        .multiply(p.downScale())
                        .add(1)
                        .log()
                        .divide(p.v()));
        Complex constant = Complex.ZERO;
        Complex start = Complex.ZERO;
        Complex intensity = Complex.ZERO;
        for (int k = 0; k < steps; k++) {
            Complex middle = diffusionAt.apply((k + 0.5) * step);
            Complex end = diffusionAt.apply((k + 1) * step);
            Complex first = slope.apply(start, intensity);
            Complex second = slope.apply(middle, intensity.add(first.multiply(step / 2)));
            Complex third = slope.apply(middle, intensity.add(second.multiply(step / 2)));
            Complex fourth = slope.apply(end, intensity.add(third.multiply(step)));
            constant = constant.add(start.add(middle.multiply(4)).add(end).multiply(p.kappa1() * p.theta1() * step / 6))
                    .add(intensity
                            .add(first.add(second).add(third).multiply(step / 6))
                            .multiply(p.kappa2() * step));
            intensity = intensity.add(
                    first.add(second.add(third).multiply(2)).add(fourth).multiply(step / 6));
            start = end;
        }
        return new Transform(constant, start, intensity);
    }

    Complex at(Draw state) {
        return constant.add(perDiffusion.multiply(state.diffusion()))
                .add(perIntensity.multiply(state.intensity()))
                .exp();
    }
}
