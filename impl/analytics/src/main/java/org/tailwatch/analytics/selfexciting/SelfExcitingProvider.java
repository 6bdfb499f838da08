package org.tailwatch.analytics.selfexciting;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Restorable;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.numerics.NamedNumbers;
import org.tailwatch.models.selfexciting.JumpParameters;
import org.tailwatch.models.selfexciting.ParticleFilter;
import org.tailwatch.models.selfexciting.PosteriorFilter;

/** Gives each book with a market proxy, or with only one instrument, a gauge of that market's crash risk. */
public class SelfExcitingProvider implements AnalyticProvider {
    private static final String POSTERIOR = "selfexciting.posterior";
    private static final String PARTICLES = "selfexciting.particles";
    private static final String ALPHA = "selfexciting.alpha";
    private static final int MAX_PARTICLES = 1 << 16;

    @Override
    public String name() {
        return "selfexciting";
    }

    @Override
    public Set<String> keys() {
        return Set.of(POSTERIOR, PARTICLES, ALPHA);
    }

    @Override
    public Analytic create(AnalyticContext context) {
        Optional<List<JumpParameters>> learned = context.text(POSTERIOR).map(SelfExcitingProvider::parse);
        int particles = context.integer(PARTICLES, ParticleFilter.MIN_PARTICLES, MAX_PARTICLES)
                .orElse(1_024);
        double alpha = context.number(ALPHA, 0, 0.5).orElse(0.01);
        if (context.marketIndex().isEmpty() && context.instrumentCount() > 1) {
            return new NoProxy();
        }
        return new CrashGauge(
                context,
                new PosteriorFilter(learned.orElse(List.of(JumpParameters.PUBLISHED)), particles, context.seed()),
                alpha,
                learned.isPresent());
    }

    /** Sets are parted by semicolons, and each is {@code name=value,…}. */
    private static List<JumpParameters> parse(String text) {
        try {
            return Stream.of(text.split(";", -1))
                    .map(NamedNumbers::parse)
                    .map(JumpParameters::of)
                    .toList();
        } catch (IllegalArgumentException e) {
            throw new ConfigException(
                    POSTERIOR,
                    text.length() > 40 ? text.substring(0, 40) + "..." : text,
                    String.valueOf(e.getMessage()));
        }
    }

    private static final class NoProxy implements Restorable {
        @Override
        public void onBar(BarReturns bar) {}

        @Override
        public void keepState(StateKeeper state) {}
    }
}
