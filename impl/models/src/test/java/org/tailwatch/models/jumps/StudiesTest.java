package org.tailwatch.models.jumps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.models.simulation.PaperMarket;

class StudiesTest {
    @ParameterizedTest
    @ValueSource(ints = {3, 16, 100})
    void theLiveDetectorIsQuietAndCatchesMultiJumps(int instruments) {
        LiveStudy study = LiveStudy.run(instruments, instruments == 3 ? 5_000 : 500, 1);
        assertThat(study.falseAlarms()).isLessThanOrEqualTo(study.quietDays() / 250);
        assertThat(study.caught()).isGreaterThanOrEqualTo(study.planted() * 9 / 10);
        if (instruments > 3) {
            assertThat(study.caughtWithOneStill()).isGreaterThanOrEqualTo(study.planted() * 9 / 10);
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
