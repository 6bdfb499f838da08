package org.tailwatch.analytics.selfexciting;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import org.tailwatch.api.selfexciting.Band;
import org.tailwatch.api.selfexciting.JumpModel;
import org.tailwatch.api.selfexciting.JumpOutlook;
import org.tailwatch.api.selfexciting.LearnedDay;
import org.tailwatch.api.selfexciting.Learner;
import org.tailwatch.api.selfexciting.LearningPlan;
import org.tailwatch.models.selfexciting.DayPosterior;
import org.tailwatch.models.selfexciting.JumpParameters;
import org.tailwatch.models.selfexciting.Learning;
import org.tailwatch.models.selfexciting.PosteriorFilter;
import org.tailwatch.models.selfexciting.Prior;

/** Learning as the API shows it. */
final class ThreadedLearner implements Learner {
    private final Learning learning;

    ThreadedLearner(Learning learning) {
        this.learning = learning;
    }

    static Prior priorOf(JumpModel model) {
        return new Prior(
                model == JumpModel.M1 || model == JumpModel.M3, model == JumpModel.M1 || model == JumpModel.M2);
    }

    @Override
    public void learn(double[] logReturns, int threads, Consumer<LearnedDay> onDay) throws InterruptedException {
        DoubleStream.of(logReturns).forEach(PosteriorFilter::requireDailyReturn);
        try (ThreadWorkers workers = new ThreadWorkers(threads, learning.plan().particles())) {
            for (double logReturn : logReturns) {
                if (Thread.interrupted()) {
                    throw cancelled();
                }
                onDay.accept(new Day(learning.step(logReturn, workers)));
            }
        } catch (CancellationException e) {
            Thread.interrupted();
            throw cancelled();
        }
    }

    @Override
    public List<LearnedDay> days() {
        return learning.days().stream().<LearnedDay>map(Day::new).toList();
    }

    @Override
    public List<Map<String, Double>> draws(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("the draws must number at least 1, not " + count);
        }
        return learning.draws(count).stream().map(JumpParameters::toMap).toList();
    }

    @Override
    public LearningPlan plan() {
        Learning.Plan plan = learning.plan();
        JumpModel model = plan.prior().excitesItself()
                ? plan.prior().varianceJumps() ? JumpModel.M1 : JumpModel.M2
                : plan.prior().varianceJumps() ? JumpModel.M3 : JumpModel.M4;
        return LearningPlan.of(model)
                .withCounts(plan.parameterParticles(), plan.particles())
                .withAlpha(plan.alpha())
                .withSeed(plan.seed());
    }

    @Override
    public void save(OutputStream out) throws IOException {
        CheckpointFormat.write(learning, out);
    }

    private InterruptedException cancelled() {
        return new InterruptedException(
                "learning was cancelled after " + learning.days().size() + " days");
    }

    private record Day(DayPosterior day) implements LearnedDay {
        @Override
        public double logReturn() {
            return day.logReturn();
        }

        @Override
        public double logMarginalLikelihood() {
            return day.logMarginalLikelihood();
        }

        @Override
        public Map<String, Band> posterior() {
            Map<String, Band> bands = new LinkedHashMap<>();
            JumpParameters.NAMES.forEach(
                    name -> bands.put(name, OutlookView.bandOf(day.posterior().get(bands.size()))));
            return bands;
        }

        @Override
        public JumpOutlook outlook() {
            return new OutlookView(day.outlook());
        }
    }
}
