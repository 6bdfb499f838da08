package org.tailwatch.analytics.multijump;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.allocation.JumpEffects;
import org.tailwatch.models.allocation.MeanVariance;
import org.tailwatch.models.allocation.Rebalancing;
import org.tailwatch.models.allocation.StressedCovariance;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.HeldPositions;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.Holdings;
import org.tailwatch.models.numerics.Vectors;

/**
 * The positions to hold after a multi-jump, and what moving to them is worth. The book's own positions are taken to be
 * the best before it, so the advice is only what the event changes. In a shared universe it trades only what the book holds.
 */
final class TargetsFit implements Fit {
    static final String TOO_WIDE =
            "the book has over 200 instruments; for advice on so many, set reallocate.enabled=true";

    private static final double BASIS_POINTS = 10_000;

    // The fields of a result. For each instrument that it covers follow its index, its position and its target.
    private static final int GAIN_BP = 0;
    private static final int COST_BP = 1;
    private static final int GROSS = 2;
    private static final int COVERED_COUNT = 3;
    private static final int OWN_SHARE = 4;
    private static final int OUT_OF_BOUNDS = 5;
    private static final int HELD_COUNT = 6;
    private static final int TRADES = 7;
    private static final int INSTRUMENTS = 8;
    private static final int FIELDS_EACH = 3;
    private static final double[] NONE = {};
    private static final String HOLDS_NOTHING = "the book holds nothing";
    private static final String ALL_NEW = "nothing that the book holds has moved on five full days";

    @Cold
    private final ReallocationSpec spec;

    private final CovarianceFit stress;
    private final boolean coversAll;
    private final Runnable onInstalled;
    private final FitHandle handle;

    @Cold
    private final Holdings positions;

    @Cold
    private final double[] targets;

    private long stressVersion;
    private long trades;
    private long capturedTrades;

    @Cold
    private double[] result = NONE;

    @Cold
    private final double[] capturedPositions;

    @Cold
    private double[] capturedCovariance = NONE;

    @Cold
    private double[] capturedEffects = NONE;

    TargetsFit(ModelContext context, ReallocationSpec spec, CovarianceFit stress, Runnable onInstalled) {
        this.spec = spec;
        this.stress = stress;
        this.onInstalled = onInstalled;
        coversAll = context.isPrivate();
        positions = new Holdings(context.positions());
        capturedPositions = new double[context.instrumentCount()];
        targets = new double[context.instrumentCount()];
        handle = context.fit(this);
    }

    /** Asks for new targets if the universe has a new covariance or new effects. */
    void followStress() {
        if (stress.version() != stressVersion) {
            stressVersion = stress.version();
            handle.request();
        }
    }

    /** Prices alone have moved the positions. The targets move with them, until the next fit. */
    void revalue(Positions changed) {
        positions.copyFrom(HeldPositions.of(changed));
    }

    void setPositions(Positions changed) {
        revalue(changed);
        trades++;
        if (hasModel()) {
            handle.request();
        }
    }

    boolean hasModel() {
        return stressVersion > 0;
    }

    boolean hasResult() {
        return result.length > 0;
    }

    /** Whether there is a result, made for the positions that the book now holds. */
    boolean matchesPositions() {
        if (hasResult() && result[TRADES] == (double) trades) {
            return true;
        }
        for (int at = INSTRUMENTS; at < result.length; at += FIELDS_EACH) {
            if (positions.amounts()[(int) result[at]] != result[at + 1]) {
                return false;
            }
        }
        return hasResult() && result[HELD_COUNT] == positions.count();
    }

    /** The certainty equivalent that rebalancing saves over the horizon, in basis points of gross exposure. */
    double gainBp() {
        return result[GAIN_BP];
    }

    double costBp() {
        return result[COST_BP];
    }

    /** 0 for a book that cannot be advised. */
    double gross() {
        return result[GROSS];
    }

    /** For a result whose {@link #gross} is 0. */
    String whyNone() {
        return result[HELD_COUNT] == 0 ? HOLDS_NOTHING : result[COVERED_COUNT] > spec.widest() ? TOO_WIDE : ALL_NEW;
    }

    double ownShare() {
        return result[OWN_SHARE];
    }

    /** Whether the positions already break the bounds on the targets. */
    boolean isOutOfBounds() {
        return result[OUT_OF_BOUNDS] > 0;
    }

    /** One for each instrument. The array is reused. */
    double[] targets() {
        Arrays.fill(targets, 0);
        for (int at = INSTRUMENTS; at < result.length; at += FIELDS_EACH) {
            double now = positions.amounts()[(int) result[at]];
            targets[(int) result[at]] = now == result[at + 1] || result[at + 1] == 0
                    ? result[at + 2]
                    : result[at + 2] * now / result[at + 1];
        }
        return targets;
    }

    @Override
    public void capture() {
        System.arraycopy(positions.amounts(), 0, capturedPositions, 0, capturedPositions.length);
        capturedCovariance = stress.readyCovariance();
        capturedEffects = stress.effects();
        capturedTrades = trades;
    }

    @Override
    public double[] compute() {
        int[] covered = IntStream.range(0, capturedPositions.length)
                .filter(i -> coversAll || capturedPositions[i] != 0)
                .toArray();
        double[] held =
                IntStream.of(covered).mapToDouble(i -> capturedPositions[i]).toArray();
        double gross = Vectors.gross(held);
        double[] fields = new double[INSTRUMENTS];
        fields[TRADES] = (double) capturedTrades;
        fields[HELD_COUNT] =
                (double) DoubleStream.of(held).filter(amount -> amount != 0).count();
        fields[COVERED_COUNT] = covered.length;
        if (gross == 0 || covered.length > spec.widest()) {
            return fields;
        }
        double[][] daily = CovarianceFit.covarianceOf(capturedCovariance, capturedPositions.length, covered);
        if (IntStream.range(0, covered.length).noneMatch(k -> held[k] != 0 && daily[k][k] > 0)) {
            return fields;
        }
        JumpEffects jump = JumpEffects.fromArray(capturedEffects);
        StressedCovariance stressed = new StressedCovariance(daily);
        RealMatrix before = stressed.before();
        double[] weights = MathArrays.scale(1 / gross, held);
        MeanVariance investor = new MeanVariance(
                MeanVariance.impliedReturns(before, weights, spec.riskAversion()),
                spec.riskAversion(),
                spec.longOnly(),
                spec.maxGross() / gross);
        Rebalancing outcome = Rebalancing.of(investor, before, stressed.after(jump.variance(), jump.correlation()));
        fields[GAIN_BP] = BASIS_POINTS * outcome.gain() * spec.horizonDays() / StressedCovariance.DAYS_PER_YEAR;
        fields[COST_BP] = spec.costBp() * MathArrays.distance1(outcome.rebalancedWeights(), weights);
        fields[OUT_OF_BOUNDS] = gross > spec.maxGross() || (spec.longOnly() && StatUtils.min(weights) < 0) ? 1 : 0;
        fields[GROSS] = gross;

        fields[OWN_SHARE] = jump.ownShare();
        return MathArrays.concatenate(
                fields,
                IntStream.range(0, covered.length)
                        .mapToObj(k -> DoubleStream.of(covered[k], held[k], gross * outcome.rebalancedWeights()[k]))
                        .flatMapToDouble(each -> each)
                        .toArray());
    }

    @Override
    public void install(double[] computed) {
        result = computed;
        onInstalled.run();
    }

    void keepState(StateKeeper state) {
        positions.keepState(state);
        stressVersion = state.keep(stressVersion);
        trades = state.keep(trades);
        result = state.keepReplaced(result);
        Reshape reshape = Reshape.of(state, targets.length);
        for (int at = INSTRUMENTS; at < result.length && reshape.isChange(); at += FIELDS_EACH) {
            result[at] = reshape.indexOfSaved((int) result[at]);
            // Such targets were for a position that has been closed since, so new ones are on their way.
            result = result[at] == Reshape.NOWHERE ? NONE : result;
        }
    }
}
