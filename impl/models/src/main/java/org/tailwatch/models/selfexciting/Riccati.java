package org.tailwatch.models.selfexciting;

/** Heston's solution for the diffusion variance's coefficient in the log of E[S^z], at z = ½ + i·frequency. */
record Riccati(double square, double noiseSquared, ComplexNumber damping, ComplexNumber root) {
    static Riccati of(double reversion, double noise, double correlation, double frequency) {
        double square = frequency * frequency + 0.25;
        ComplexNumber damping =
                new ComplexNumber(0.5, frequency).times(-correlation * noise).plus(reversion);
        return new Riccati(
                square,
                noise * noise,
                damping,
                damping.times(damping).plus(noise * noise * square).sqrt());
    }

    ComplexNumber at(double years) {
        ComplexNumber decay = root.times(-years).exp();
        return decay.plus(-1).times(square).over(denominator(decay));
    }

    /** Its integral over time, in the form whose logarithm stays on one branch. The noise must not be 0. */
    ComplexNumber integral(double years) {
        ComplexNumber log =
                denominator(root.times(-years).exp()).over(root.times(2)).log();
        return damping.plus(-1, root).times(years).plus(-2, log).times(1 / noiseSquared);
    }

    private ComplexNumber denominator(ComplexNumber decay) {
        return damping.plus(root).plus(-1, damping.plus(-1, root).times(decay));
    }
}
