package org.tailwatch.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.analytic.BarReturns;

class TradingDayTest extends EngineFixture {
    @Test
    void theOvernightMoveIsReportedButKeptFromTheAnalytics() {
        List<Double> counted = new ArrayList<>();
        engine.addAnalytic(provider("probe", context -> bar -> counted.add(bar.logReturn(0))));
        open();
        at("2025-01-06T15:55-05:00", 100, 100);
        next(101, 100);
        Seen morning = at("2025-01-07T09:35-05:00", 103, 100);
        book.closeDay(this);

        assertThat(counted).singleElement().satisfies(r -> assertThat(r).isCloseTo(Math.log(1.01), within(1e-15)));
        assertThat(morning.value("overnight")).isEqualTo(1);
        assertThat(days).extracting(Seen::day).containsExactly("2025-01-06", "2025-01-07");
        assertThat(days.get(1).value("overnight_A")).isCloseTo(Math.log(103.0 / 101), within(1e-15));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bar=PT5M", "bar"})
    void roundTheClockTheMidnightBarIsTheOldDaysAndOnlyTheWeekendIsOvernight(String barKey) {
        open("zone=UTC", barKey);
        at("2025-01-09T23:45Z", 1, 1);
        next(2, 2);
        next(3, 3);
        assertThat(next(4, 4).day()).isEqualTo("2025-01-09");
        Seen afterMidnight = next(5, 5);
        assertThat(afterMidnight.day()).isEqualTo("2025-01-10");
        assertThat(afterMidnight.value("overnight")).isZero();
        assertThat(at("2025-01-12T22:05Z", 5, 5).value("overnight")).isEqualTo(1);
    }

    @Test
    void aDayCanRollAtFiveInNewYorkInWinterAndInSummer() {
        open("zone=America/New_York", "day.roll=17:00");
        assertThat(at("2025-01-07T22:00Z", 1, 1).day()).isEqualTo("2025-01-07");
        assertThat(next(1, 1).day()).isEqualTo("2025-01-08");
        assertThat(at("2025-07-08T21:00Z", 1, 1).day()).isEqualTo("2025-07-08");
        assertThat(next(1, 1).day()).isEqualTo("2025-07-09");
    }

    @Test
    void daysAndMinutesAgreeWithJavaTimeThroughAYearOfDaylightSaving() {
        ZoneId zone = ZoneId.of("Europe/London");
        engine.addAnalytic(column("minute", BarReturns::minuteOfDay));
        open("zone=" + zone, "bar=PT30M");
        Instant start = Instant.parse("2025-01-01T00:00:00Z");
        at(start.toString(), 1, 1);
        for (int bar = 1; bar <= 365 * 48; bar++) {
            ZonedDateTime end = start.plus(Duration.ofMinutes(30L * bar)).atZone(zone);
            Seen seen = at(end.toInstant().toString(), 1 + bar % 2, 1 + bar % 2);
            assertThat(seen.day()).isEqualTo(end.minusMinutes(30).toLocalDate().toString());
            assertThat(seen.value("minute")).isEqualTo(end.getHour() * 60 + end.getMinute());
        }
        assertThat(days.stream().filter(day -> day.value("returns") != 48))
                .extracting(day -> day.day() + " " + day.value("returns") + " " + day.value("short"))
                .containsExactly("2024-12-31 0.0 1.0", "2025-03-30 46.0 1.0", "2025-10-26 50.0 0.0");
    }

    @Test
    void withNoZoneTheStampsOwnOffsetDecides() {
        open();
        assertThat(at("2025-01-07T08:00+11:00", 1, 1).day()).isEqualTo("2025-01-07");
    }

    @Test
    void statedHoursRefuseOtherBarsAndCloseTheDayOnItsLastBar() {
        open("zone=America/New_York", "day.open=09:30", "day.close=16:00");
        assertThat(at("2025-03-10T09:30-04:00", 1, 1).barStatus()).isEqualTo(BarStatus.OUTSIDE_HOURS);
        assertThat(next(1, 1).barStatus()).isEqualTo(BarStatus.ACCEPTED);
        at("2025-03-10T15:55-04:00", 1, 1);
        assertThat(days).isEmpty();
        next(1, 1);
        assertThat(days).hasSize(1);
        assertThat(next(1, 1).barStatus()).isEqualTo(BarStatus.OUTSIDE_HOURS);
    }

    @Test
    void aHalfDayIsShort() {
        open();
        int date = 10;
        for (int bars : new int[] {6, 6, 3, 6}) {
            at("2025-02-" + date++ + "T09:35Z", 1, 1);
            IntStream.range(0, bars).forEach(bar -> next(2 + bar, 2 + bar));
        }
        book.closeDay(this);
        book.closeDay(this);
        assertThat(days).extracting(day -> day.value("short")).containsExactly(0.0, 0.0, 1.0, 0.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bar=P1D", "bar"})
    void inDailyBarsEveryReturnCountsAsOneBar(String barKey) {
        engine.addAnalytic(column("span", bar -> bar.spanBars(0)));
        open(barKey);
        at("2025-01-09T16:00Z", 1, 1);
        at("2025-01-10T16:00Z", 1.01, 1);
        Seen monday = at("2025-01-13T16:00Z", 1.02, 1);
        assertThat(monday.value("overnight")).isZero();
        assertThat(monday.value("span")).isEqualTo(1);
        assertThat(days).extracting(Seen::day).containsExactly("2025-01-09", "2025-01-10", "2025-01-13");
    }
}
