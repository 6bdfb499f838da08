package org.tailwatch.models.jumps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.models.simulation.PaperMarket;
import org.tailwatch.models.simulation.ShockTails;

class StudiesTest {
    @ParameterizedTest
    @CsvSource({"2, 0.9, NORMAL, 2500", "3, 0.3, OWN, 2500", "16, 0.3, OWN, 500", "100, 0.9, NORMAL, 250"})
    void theLiveDetectorIsQuietAndCatchesMultiJumps(int instruments, double correlation, ShockTails tails, int days) {
        LiveStudy study = LiveStudy.run(PaperMarket.ofOneFactor(instruments, correlation, tails, 1), days, 1);
        // The closer the instruments move as a rule, the less a move of 8 deviations in each stands out.
        int enough = study.planted() * (correlation < 0.5 ? 9 : 6) / 10;
        assertThat(study.loneAlarms()).isZero();
        assertThat(study.falseAlarms()).isLessThanOrEqualTo(study.quietDays() / 250);
        assertThat(study.caught()).isGreaterThanOrEqualTo(enough);
        if (instruments > 3) {
            assertThat(study.caughtWithOneStill()).isGreaterThanOrEqualTo(enough);
        }
    }

    @Test
    void jacodAndTodorovsRatiosTellTogetherFromApart() {
        double[][] day = new PaperMarket(2, 0.5, 1).nextDay();
        CoJumpRatios ratios = new CoJumpRatios(day[0].length, 1);
        day[0][10] += 0.1;
        double[] apart = day[1].clone();
        apart[50] += 0.1;
        day[1][10] += 0.1;
        assertThat(CoJumpRatios.common(day[0], day[1])).isCloseTo(1, within(0.15));
        assertThat(CoJumpRatios.disjoint(day[0], apart)).isCloseTo(0, within(0.01));
        assertThat(ratios.disjointP(day[0], day[1])).isLessThan(0.01);
        assertThat(ratios.commonP(day[0], apart)).isLessThan(0.05);
    }
}
