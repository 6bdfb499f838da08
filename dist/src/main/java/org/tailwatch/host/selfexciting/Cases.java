package org.tailwatch.host.selfexciting;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.tailwatch.api.selfexciting.LearnedDay;
import org.tailwatch.api.selfexciting.Learner;
import org.tailwatch.api.selfexciting.SelfExcitingService;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.study.DailyReturns;

/** The paper's three ways of knowing the parameters. */
final class Cases {
    static final String LEARNING = "learning";
    static final String POSTERIOR = "posterior";
    static final String MEAN = "posteriorMean";
    static final String FIXED = "fixed";
    static final int POSTERIOR_DRAWS = 32;

    private static final int PARTICLES = 4_096;

    private Cases() {}

    /** Each day with what had been learned by then. */
    static Outlooks learning(Learner learner) {
        List<LearnedDay> days = learner.days();
        return new Outlooks(
                days.stream().map(LearnedDay::outlook).toList(),
                days.get(days.size() - 1).logMarginalLikelihood());
    }

    /** Each day with the last day's posterior. */
    static Outlooks posterior(SelfExcitingService service, Learner learner, DailyReturns returns) {
        return Outlooks.filter(
                service,
                returns,
                learner.draws(POSTERIOR_DRAWS),
                2 * PARTICLES,
                learner.plan().alpha(),
                days -> {});
    }

    /** Each day with that posterior's mean; nothing if the mean is itself out of range, as that of a wide posterior can be. */
    static Optional<Outlooks> mean(
            SelfExcitingService service, Learner learner, DailyReturns returns, IntConsumer onDay) {
        List<LearnedDay> days = learner.days();
        Map<String, Double> means = new HashMap<>();
        days.get(days.size() - 1).posterior().forEach((name, band) -> means.put(name, band.mean()));
        try {
            return Optional.of(Outlooks.filter(
                    service, returns, List.of(means), PARTICLES, learner.plan().alpha(), onDay));
        } catch (BadInputException outOfRange) {
            return Optional.empty();
        }
    }
}
