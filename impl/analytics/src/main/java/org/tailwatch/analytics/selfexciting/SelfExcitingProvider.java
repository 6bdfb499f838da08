package org.tailwatch.analytics.selfexciting;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.Keys;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.ModelProvider;
import org.tailwatch.models.numerics.NamedNumbers;
import org.tailwatch.models.selfexciting.JumpParameters;
import org.tailwatch.models.selfexciting.ParticleFilter;
import org.tailwatch.models.selfexciting.PosteriorFilter;

/** Gives a universe with a market proxy, or with only one instrument, a gauge of that market's crash risk. */
public class SelfExcitingProvider implements ModelProvider {
    private static final int MAX_PARTICLES = 1 << 16;

    @Override
    public String name() {
        return "selfexciting";
    }

    @Override
    public Set<String> keys() {
        return Set.of(Keys.SELFEXCITING_POSTERIOR, Keys.SELFEXCITING_PARTICLES, Keys.SELFEXCITING_ALPHA);
    }

    @Override
    public Set<String> universeKeys() {
        return keys();
    }

    @Override
    public Map<String, String> defaults() {
        return Map.of(Keys.SELFEXCITING_PARTICLES, "1024", Keys.SELFEXCITING_ALPHA, "0.01");
    }

    @Override
    public boolean hasBookPart() {
        return false;
    }

    @Override
    public void startUniverse(ModelContext universe) {
        boolean hasProxy = universe.marketIndex().isPresent() || universe.listedCount() == 1;
        universe.shared(name(), Model.class, context -> {
            Optional<List<JumpParameters>> learned =
                    context.text(Keys.SELFEXCITING_POSTERIOR).map(SelfExcitingProvider::parse);
            int particles = context.integer(Keys.SELFEXCITING_PARTICLES, ParticleFilter.MIN_PARTICLES, MAX_PARTICLES)
                    .orElseThrow();
            double alpha = context.number(Keys.SELFEXCITING_ALPHA, 0, 0.5).orElseThrow();
            if (!hasProxy) {
                return new NoProxy();
            }
            List<JumpParameters> parameters = learned.orElse(List.of(JumpParameters.PUBLISHED));
            return new CrashGauge(
                    context, new PosteriorFilter(parameters, particles, context.seed()), alpha, learned.isPresent());
        });
    }

    @Override
    public Analytic create(AnalyticContext context) {
        startUniverse(ModelContext.of(context));
        return new NoProxy();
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
                    Keys.SELFEXCITING_POSTERIOR,
                    text.length() > 40 ? text.substring(0, 40) + "..." : text,
                    String.valueOf(e.getMessage()));
        }
    }

    private static final class NoProxy implements Model {
        @Override
        public void onBar(BarReturns bar) {}

        @Override
        public void keepState(StateKeeper state) {}
    }
}
