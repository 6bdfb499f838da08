package org.tailwatch.analytics.mvar;

import org.tailwatch.api.ValueStatus;
import org.tailwatch.models.volatility.DayFigures;
import org.tailwatch.models.volatility.PortfolioVar;
import org.tailwatch.models.volatility.PositionRisk;

/** The model {@code t}: the covariances, taken halfway to the latest bars, with the same tail for gains and losses. */
final class StudentDay implements DayModel {
    private final PortfolioVar bars;
    private final DayFigures student;

    StudentDay(PortfolioVar bars, double alpha) {
        this.bars = bars;
        student = DayFigures.ofStudent(alpha);
    }

    @Override
    public void measure(PositionRisk risk, int dayBars, double recentRatio, DayFigures figures) {
        if (dayBars > 1) {
            figures.set(student, Math.sqrt(risk.dayVariance(dayBars) * recentRatio));
            return;
        }
        // With daily bars there are enough days to measure the tail, instead of assuming one.
        double scale = bars.barScale(risk, 0);
        figures.set(student, scale * Math.sqrt(Math.PI / 2));
        figures.setLoss(DayFigures.VAR, scale * bars.surprises().cutoff());
        figures.setLoss(DayFigures.SHORTFALL, scale * bars.surprises().tailMean());
    }

    @Override
    public ValueStatus status(ValueStatus ofInputs) {
        return bars.dayBars() == 1 ? TailStatus.ofCutoff(ofInputs, bars.surprises()) : ofInputs;
    }
}
