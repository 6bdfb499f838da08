package org.tailwatch.models.selfexciting;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.tailwatch.models.numerics.SplitMix;

/** Filters for equally likely sets of parameters, side by side. With one set it is the plain filter. */
public final class PosteriorFilter {
    private static final int DRAWS = 1_024;
    private static final int FEWEST_FOR_EACH = 64;

    private final List<Particles> sets;
    private final int countOfEach;
    private final ParticleFilter filter;
    private final long seed;

    /** The particles are shared out among the sets. */
    public PosteriorFilter(List<JumpParameters> parameters, int particles, long seed) {
        if (parameters.isEmpty()) {
            throw new IllegalArgumentException("there are no parameters");
        }
        countOfEach = parameters.size() == 1 ? particles : Math.max(FEWEST_FOR_EACH, particles / parameters.size());
        filter = new ParticleFilter(countOfEach);
        sets = parameters.stream().map(set -> new Particles(set, countOfEach)).toList();
        this.seed = seed;
    }

    /** The day is any number that is not given twice. */
    public Belief step(double logReturn, long day) {
        requireDailyReturn(logReturn);
        List<Draw> draws = new ArrayList<>();
        for (int k = 0; k < sets.size(); k++) {
            filter.step(sets.get(k), logReturn, SplitMix.stream(SplitMix.stream(seed, day), k));
            draws.addAll(filter.draw(sets.get(k), Math.min(countOfEach, Math.max(1, DRAWS / sets.size()))));
        }
        return Belief.ofEqual(draws);
    }

    /** The mean over the sets. */
    public double logLikelihood() {
        return sets.stream().mapToDouble(Particles::logLikelihood).average().orElseThrow();
    }

    public int savedLength() {
        return sets.size() * Particles.savedLength(countOfEach);
    }

    public void save(double[] into) {
        IntStream.range(0, sets.size()).forEach(k -> sets.get(k).save(into, k * Particles.savedLength(countOfEach)));
    }

    public void load(double[] from) {
        IntStream.range(0, sets.size()).forEach(k -> sets.get(k).load(from, k * Particles.savedLength(countOfEach)));
    }

    public static void requireDailyReturn(double logReturn) {
        if (!(Math.abs(logReturn) < 2)) {
            throw new IllegalArgumentException(
                    "a day's log return is " + logReturn + "; it must be a fraction between -2 and 2, with no gaps");
        }
    }
}
