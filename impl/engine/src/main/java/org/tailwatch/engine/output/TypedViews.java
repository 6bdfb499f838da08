package org.tailwatch.engine.output;

import org.tailwatch.api.CmvarView;
import org.tailwatch.api.HarView;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.LimitsView;
import org.tailwatch.api.MultiJumpView;
import org.tailwatch.api.MvarView;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.VarView;
import org.tailwatch.engine.output.ViewIndex.Figure;

/** The typed views of one reading. They keep no column's place, so they follow it when its shape changes. */
final class TypedViews {
    final MvarView mvar = new Mvar();
    final CmvarView cmvar = new Cmvar();
    final MultiJumpView multiJump = new MultiJump();
    final HarView har = new Har();
    final VarView valueAtRisk = new ValueAtRisk();
    final LimitsView limits = new Limits();

    private final ReadingView reading;

    TypedViews(ReadingView reading) {
        this.reading = reading;
    }

    private ViewIndex index() {
        return reading.shape().views();
    }

    private ValueStatus statusOf(Figure figure) {
        return reading.statusAt(index().of(figure));
    }

    private double valueOf(Figure figure, double fallback) {
        return reading.valueAt(index().of(figure), fallback);
    }

    private final class Mvar implements MvarView {
        @Override
        public ValueStatus status() {
            return statusOf(Figure.MVAR_NEXT_CUTOFF);
        }

        @Override
        public double nextCutoffOr(double fallback) {
            return valueOf(Figure.MVAR_NEXT_CUTOFF, fallback);
        }

        @Override
        public double leastLossOr(double fallback) {
            return valueOf(Figure.MVAR_LOSS, fallback);
        }

        @Override
        public double meanLossOr(double fallback) {
            return valueOf(Figure.MVAR_MEAN_LOSS, fallback);
        }

        @Override
        public double projectionOr(double fallback) {
            return valueOf(Figure.MVAR_PROJECTION, fallback);
        }

        @Override
        public boolean isExceeded() {
            return valueOf(Figure.MVAR_EXCEEDED, 0) > 0;
        }
    }

    private final class Cmvar implements CmvarView {
        @Override
        public int stressCount() {
            return index().stresses().size();
        }

        @Override
        public String stress(int stress) {
            return index().stresses().get(stress).name();
        }

        @Override
        public ValueStatus status(int stress) {
            return reading.statusAt(index().stresses().get(stress).first());
        }

        @Override
        public double plainCutoffOr(double fallback) {
            return valueOf(Figure.CMVAR_PLAIN_CUTOFF, fallback);
        }

        @Override
        public double cutoffOr(int stress, double fallback) {
            return reading.valueAt(index().stresses().get(stress).first(), fallback);
        }

        @Override
        public double cmvarOr(int stress, double fallback) {
            return reading.valueAt(index().stresses().get(stress).second(), fallback);
        }
    }

    private final class MultiJump implements MultiJumpView {
        @Override
        public ValueStatus status() {
            return statusOf(Figure.MULTIJUMP_STATISTIC);
        }

        @Override
        public boolean isDetected() {
            return valueOf(Figure.MULTIJUMP_DETECTED, 0) > 0;
        }

        @Override
        public double statisticOr(double fallback) {
            return valueOf(Figure.MULTIJUMP_STATISTIC, fallback);
        }

        @Override
        public double criticalOr(double fallback) {
            return valueOf(Figure.MULTIJUMP_CRITICAL, fallback);
        }
    }

    private final class Har implements HarView {
        @Override
        public ValueStatus status(int instrument, int horizonDays) {
            return reading.statusAt(index().ofHar(instrument, horizonDays));
        }

        @Override
        public double varianceOr(int instrument, int horizonDays, double fallback) {
            return reading.valueAt(index().ofHar(instrument, horizonDays), fallback);
        }
    }

    private final class ValueAtRisk implements VarView {
        @Override
        public ValueStatus dayStatus() {
            return statusOf(Figure.VAR_DAY);
        }

        @Override
        public double dayOr(double fallback) {
            return valueOf(Figure.VAR_DAY, fallback);
        }

        @Override
        public double dayShortfallOr(double fallback) {
            return valueOf(Figure.ES_DAY, fallback);
        }

        @Override
        public double contributionOr(int instrument, double fallback) {
            return reading.valueAt(index().ofContribution(instrument), fallback);
        }

        @Override
        public ValueStatus barStatus() {
            return statusOf(Figure.VAR_BAR);
        }

        @Override
        public double barOr(double fallback) {
            return valueOf(Figure.VAR_BAR, fallback);
        }

        @Override
        public double barShortfallOr(double fallback) {
            return valueOf(Figure.ES_BAR, fallback);
        }
    }

    private final class Limits implements LimitsView {
        @Override
        public LimitState worst() {
            LimitState worst = LimitState.OK;
            for (int limit = 0; limit < count(); limit++) {
                worst = state(limit).compareTo(worst) > 0 ? state(limit) : worst;
            }
            return worst;
        }

        @Override
        public int count() {
            return index().limits().size();
        }

        @Override
        public String name(int limit) {
            return index().limits().get(limit).name();
        }

        @Override
        public LimitState state(int limit) {
            return reading.limitStateAt(index().limits().get(limit).first());
        }

        @Override
        public double useOr(int limit, double fallback) {
            return reading.valueAt(index().limits().get(limit).second(), fallback);
        }
    }
}
