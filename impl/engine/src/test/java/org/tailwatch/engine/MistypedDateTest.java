package org.tailwatch.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.api.BarStatus;

class MistypedDateTest extends EngineFixture {
    @ParameterizedTest
    @ValueSource(strings = {"2026-03-04T10:10Z", "2052-03-04T10:10Z", "2125-03-04T10:10Z"})
    void aBarWholeYearsAheadIsRefusedAndLeavesNoTrace(String typo) {
        open();
        at("2025-03-04T10:00Z", 1, 1);
        at("2025-03-04T10:05Z", 2, 2);
        assertThat(at(typo, 3, 3).barStatus()).isEqualTo(BarStatus.GAP_TOO_LONG);
        assertThat(at(typo, 3, 3).barStatus()).isEqualTo(BarStatus.GAP_TOO_LONG);
        assertThat(at("2025-03-04T10:15Z", 4, 4).value("return_A")).isCloseTo(Math.log(2), within(1e-15));
        assertThat(days).isEmpty();
    }

    @Test
    void aRealGapIsTakenAtOnceOrOnItsSecondBar() {
        open();
        at("2025-03-04T10:00Z", 1, 1);
        assertThat(statuses("2026-09-01T10:00Z", "2027-09-01T10:05Z", "2027-09-01T10:10Z", "2027-09-01T10:15Z"))
                .containsExactly(BarStatus.ACCEPTED, BarStatus.GAP_TOO_LONG, BarStatus.ACCEPTED, BarStatus.ACCEPTED);
    }

    @ParameterizedTest
    @CsvSource({"2025-08-04T10:05Z, 2025-08-04T10:10Z", "2052-03-04T10:05Z, 2052-03-04T10:10Z"})
    void theClockGoesBackWhenTheFeedDoes(String typo, String nextTypo) {
        open();
        book.loadHistory(barAt("2025-03-04T10:00Z", 1, 1));
        book.loadHistory(barAt(typo, 2, 2));
        assertThat(book.loadHistory(barAt(nextTypo, 3, 3))).isEqualTo(BarStatus.ACCEPTED);
        assertThat(statuses("2025-03-04T10:15Z", "2025-03-04T10:20Z", "2025-03-04T10:10Z", "2025-03-05T10:00Z"))
                .containsExactly(BarStatus.ACCEPTED, BarStatus.ACCEPTED, BarStatus.EARLIER_TIME, BarStatus.ACCEPTED);
        assertThat(signals).singleElement().asString().contains("data_quality book", "the clock has gone back");
        assertThat(days).extracting(Seen::day).containsExactly("2025-03-04");

        engine.addAnalytic(column("late", bar -> (double) bar.endTimeMs()));
        assertThat(next(5, 5).value("late"))
                .isEqualTo((double) Instant.parse("2025-03-05T10:05:00Z").toEpochMilli());
    }

    @Test
    void aMistypedFirstBarIsOverruledByThreeThatAgree() {
        open();
        assertThat(statuses(
                        "2052-03-04T10:00Z",
                        "2025-03-04T10:05Z",
                        "2025-03-04T10:10Z",
                        "2025-03-04T10:15Z",
                        "2025-03-04T10:20Z"))
                .containsExactly(
                        BarStatus.ACCEPTED,
                        BarStatus.EARLIER_TIME,
                        BarStatus.EARLIER_TIME,
                        BarStatus.ACCEPTED,
                        BarStatus.ACCEPTED);
    }

    @Test
    void aYearThatIsTooEarlyIsOnlyRefused() {
        open();
        assertThat(statuses("2025-03-04T10:00Z", "2015-03-04T10:05Z", "2025-03-04T10:10Z"))
                .containsExactly(BarStatus.ACCEPTED, BarStatus.EARLIER_TIME, BarStatus.ACCEPTED);
    }

    @Test
    void dailyBarsOverAWeekendAndYearlyBarsAreUnderstood() {
        open("bar=P1D");
        assertThat(statuses("2025-03-07T00:00Z", "2035-03-10T00:00Z", "2025-03-11T00:00Z"))
                .containsExactly(BarStatus.ACCEPTED, BarStatus.GAP_TOO_LONG, BarStatus.ACCEPTED);
        open("name=yearly", "bar=P365D");
        assertThat(statuses("2020-12-31T00:00Z", "2021-12-31T00:00Z", "2022-12-31T00:00Z"))
                .containsOnly(BarStatus.ACCEPTED);
    }

    private List<BarStatus> statuses(String... times) {
        return Stream.of(times)
                .map(time -> at(time, 3 + time.hashCode() % 7 / 1000.0, 3).barStatus())
                .toList();
    }
}
