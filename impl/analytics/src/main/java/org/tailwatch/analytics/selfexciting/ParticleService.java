package org.tailwatch.analytics.selfexciting;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.tailwatch.api.selfexciting.JumpFilter;
import org.tailwatch.api.selfexciting.JumpOutlook;
import org.tailwatch.api.selfexciting.Learner;
import org.tailwatch.api.selfexciting.LearningPlan;
import org.tailwatch.api.selfexciting.SelfExcitingService;
import org.tailwatch.models.numerics.Samples;
import org.tailwatch.models.selfexciting.Belief;
import org.tailwatch.models.selfexciting.DayLaw;
import org.tailwatch.models.selfexciting.Draw;
import org.tailwatch.models.selfexciting.JumpParameters;
import org.tailwatch.models.selfexciting.Learning;
import org.tailwatch.models.selfexciting.Outlook;
import org.tailwatch.models.selfexciting.PosteriorFilter;
import org.tailwatch.models.selfexciting.Simulator;
import org.tailwatch.models.selfexciting.VolatilityScore;
import org.tailwatch.models.volatility.Garch;

/** The model on a host's own returns. */
public class ParticleService implements SelfExcitingService {
    private static final int KEPT_DRAWS = 32;

    @Override
    public Map<String, Double> publishedParameters() {
        return JumpParameters.PUBLISHED.toMap();
    }

    @Override
    public double[] simulate(Map<String, Double> parameters, int days, long seed) {
        if (days < 0) {
            throw new IllegalArgumentException("the days cannot number " + days);
        }
        return Simulator.returns(JumpParameters.of(parameters), days, seed);
    }

    @Override
    public JumpFilter filter(List<Map<String, Double>> parameters, int particles, double alpha, long seed) {
        Samples.requireProbability("alpha", alpha);
        PosteriorFilter filter =
                new PosteriorFilter(parameters.stream().map(JumpParameters::of).toList(), particles, seed);
        return new JumpFilter() {
            private long day;

            @Override
            public JumpOutlook step(double logReturn) {
                Belief belief = filter.step(logReturn, day);
                day++;
                return new OutlookView(Outlook.of(belief, alpha, KEPT_DRAWS));
            }

            @Override
            public double logLikelihood() {
                return filter.logLikelihood();
            }
        };
    }

    @Override
    public JumpOutlook outlookAt(
            Map<String, Double> parameters, double diffusionVariance, double intensity, double alpha) {
        Samples.requireProbability("alpha", alpha);
        Samples.requirePositive("the state", new double[] {diffusionVariance, intensity});
        return new OutlookView(Outlook.of(
                Belief.ofEqual(List.of(
                        new Draw(DayLaw.of(JumpParameters.of(parameters)), diffusionVariance, intensity, 0, 0))),
                alpha,
                1));
    }

    @Override
    public Learner learner(LearningPlan plan) {
        return new ThreadedLearner(new Learning(new Learning.Plan(
                ThreadedLearner.priorOf(plan.model()),
                plan.parameterParticles(),
                plan.particles(),
                plan.alpha(),
                plan.seed())));
    }

    @Override
    public Learner resume(InputStream checkpoint) throws IOException {
        return new ThreadedLearner(CheckpointFormat.read(checkpoint));
    }

    @Override
    public ForecastScore score(double[] logReturns, double[] forecasts, double[] benchmark) {
        VolatilityScore score = VolatilityScore.of(logReturns, forecasts, benchmark);
        return new Score(score.rootMeanSquare(), score.rSquared(), Samples.ifFinite(score.dieboldMariano()));
    }

    @Override
    public double[] garchForecasts(double[] logReturns) {
        return DoubleStream.of(Garch.fit(logReturns, false).variances(logReturns))
                .skip(1)
                .map(variance -> Math.sqrt(JumpParameters.DAYS_PER_YEAR * variance))
                .toArray();
    }

    private record Score(double rmse, double rSquared, OptionalDouble dieboldMariano) implements ForecastScore {}
}
