package org.tailwatch.models.volatility;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.Composition;
import org.tailwatch.models.numerics.DecayingMeans;
import org.tailwatch.models.numerics.Holdings;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.RollingTail;
import org.tailwatch.models.numerics.Vectors;

/**
 * What some positions would have lost on each past day, in units of the volatility forecast for that day. It gives the next
 * day's volatility, and the tails of losses and of gains apart. With few days, those are near a t distribution's.
 */
public final class FilteredHistory {
    private static final int WINDOW_DAYS = 2_000;
    private static final int LEAD_IN_DAYS = 300;
    // The forecast blends three means of |loss|^1.5, a power that one jump moves less than the square.
    private static final double[] DECAYS = {0.85, 0.96, 0.995};
    private static final double[] WEIGHTS = {0.2, 0.5, 0.3};
    private static final double POWER = 1.5;
    // The t distribution weighs as much as this many of the history's own exceedances.
    private static final double PRIOR_EXCEEDANCES = 5;
    // A surprise's mean square begins at this, as if so many days had had it.
    private static final double USUAL_SQUARE = 1.2;
    private static final double PRIOR_DAYS = 20;
    private static final double LARGEST_SQUARE = 50;
    private static final double LARGEST_SURPRISE = 15;

    private final PastDays days;
    private final DayFigures student;
    private final Composition composition;
    private final double[] means = new double[DECAYS.length];
    // Of losses and then of gains, each at the book's level and at Basel's.
    private final RollingTail[] tails;
    private int nextDay;
    private int counted;
    private double meanSquare;
    private double excitement;

    public FilteredHistory(PastDays days, int width, double alpha) {
        this.days = days;
        student = DayFigures.ofStudent(alpha);
        composition = new Composition(width);
        tails = DoubleStream.of(alpha, DayFigures.BASEL_ALPHA, alpha, DayFigures.BASEL_ALPHA)
                .mapToObj(level -> new RollingTail(WINDOW_DAYS, level))
                .toArray(RollingTail[]::new);
        restart(0);
    }

    /** Takes in the days before this one. It goes through all of them again only if the positions' mix has changed. */
    public void follow(Holdings positions, int endDay) {
        if (!composition.isNear(positions)
                || nextDay > endDay
                || nextDay < days.first()
                || (nextDay < endDay && days.isRevised(positions, Math.max(1, nextDay)))) {
            composition.set(positions);
            restart(Math.max(days.first(), endDay - WINDOW_DAYS - LEAD_IN_DAYS));
        }
        for (; nextDay < endDay; nextDay++) {
            double loss = lossOn(nextDay, positions);
            if (!Double.isNaN(loss)) {
                add(loss);
            }
            excitement = days.excitementAfter(nextDay);
        }
    }

    /** The next day's standard deviation for each unit of gross exposure that has prices; NaN with too few days. */
    public double volatility() {
        return counted < DecayingMeans.READY_COUNT ? Double.NaN : scale() * Math.sqrt(meanSquare);
    }

    /** Sets the positions' figures, and those of their opposite, as multiples of the volatility. */
    public void fillShapes(DayFigures own, DayFigures opposite) {
        fillShape(own, 0);
        fillShape(opposite, 2);
    }

    public void keepState(StateKeeper state, Reshape reshape) {
        composition.keepState(state, reshape);
        state.keep(means);
        for (RollingTail tail : tails) {
            tail.keepState(state);
        }
        nextDay = state.keep(nextDay);
        counted = state.keep(counted);
        meanSquare = state.keep(meanSquare);
        excitement = state.keep(excitement);
    }

    private void fillShape(DayFigures shape, int firstTail) {
        shape.set(student, 1);
        for (int level = 0; level < 2 && tails[firstTail].count() > 0; level++) {
            RollingTail tail = tails[firstTail + level];
            double weight = tail.expectedTailCount() / (tail.expectedTailCount() + PRIOR_EXCEEDANCES);
            double perDeviation = weight / Math.sqrt(meanSquare);
            shape.setLoss(2 * level, (1 - weight) * student.loss(2 * level) + perDeviation * tail.cutoff());
            shape.setLoss(2 * level + 1, (1 - weight) * student.loss(2 * level + 1) + perDeviation * tail.tailMean());
        }
    }

    /** For each unit of the gross exposure that had a price, so that a young instrument's absence is no calm; NaN if none had. */
    private double lossOn(int day, Holdings positions) {
        double[] returns = days.returnsOn(day);
        double loss = 0;
        double gross = 0;
        for (int k = 0; k < positions.count(); k++) {
            double move = returns[positions.instrument(k)];
            if (!Double.isNaN(move)) {
                loss -= positions.amount(k) * move;
                gross += Math.abs(positions.amount(k));
            }
        }
        return loss / gross;
    }

    private void add(double loss) {
        double surprise = loss / scale();
        if (counted >= DecayingMeans.READY_COUNT && Double.isFinite(surprise)) {
            surprise = Math.max(-LARGEST_SURPRISE, Math.min(LARGEST_SURPRISE, surprise));
            for (int k = 0; k < tails.length; k++) {
                tails[k].add(k < 2 ? surprise : -surprise);
            }
            meanSquare +=
                    (Math.min(LARGEST_SQUARE, surprise * surprise) - meanSquare) / (PRIOR_DAYS + tails[0].count());
        }
        double size = Math.abs(loss) * Math.sqrt(Math.abs(loss));
        counted++;
        for (int k = 0; k < means.length; k++) {
            means[k] += Math.max(1 - DECAYS[k], 1.0 / counted) * (size - means[k]);
        }
    }

    private double scale() {
        double blend = Vectors.weightedSum(WEIGHTS, means);
        return blend > 0 ? excitement * PortableMath.exp(PortableMath.log(blend) / POWER) : 0;
    }

    private void restart(int firstDay) {
        nextDay = firstDay;
        counted = 0;
        meanSquare = USUAL_SQUARE;
        excitement = 1;
        Arrays.fill(means, 0);
        for (RollingTail tail : tails) {
            tail.clear();
        }
    }
}
