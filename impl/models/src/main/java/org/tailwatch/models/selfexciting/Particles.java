package org.tailwatch.models.selfexciting;

import org.tailwatch.models.numerics.Vectors;

/** What a filter knows after some days, for one set of parameters: equally likely states. */
public final class Particles {
    final DayLaw law;
    final double[] diffusions;
    final double[] intensities;
    double logLikelihood;

    public Particles(JumpParameters parameters, int count) {
        this(DayLaw.of(parameters), count);
    }

    Particles(DayLaw law, int count) {
        this(law, Vectors.filled(count, law.parameters().theta1()), Vectors.filled(count, 1), 0);
    }

    private Particles(DayLaw law, double[] diffusions, double[] intensities, double logLikelihood) {
        this.law = law;
        this.diffusions = diffusions;
        this.intensities = intensities;
        this.logLikelihood = logLikelihood;
    }

    public JumpParameters parameters() {
        return law.parameters();
    }

    public double logLikelihood() {
        return logLikelihood;
    }

    /** How many numbers {@link #save} writes for so many particles. */
    public static int savedLength(int count) {
        return 2 * count + 1;
    }

    public void save(double[] into, int offset) {
        int count = diffusions.length;
        System.arraycopy(diffusions, 0, into, offset, count);
        System.arraycopy(intensities, 0, into, offset + count, count);
        into[offset + 2 * count] = logLikelihood;
    }

    public void load(double[] from, int offset) {
        int count = diffusions.length;
        System.arraycopy(from, offset, diffusions, 0, count);
        System.arraycopy(from, offset + count, intensities, 0, count);
        logLikelihood = from[offset + 2 * count];
    }

    Particles copy() {
        return new Particles(law, diffusions.clone(), intensities.clone(), logLikelihood);
    }
}
