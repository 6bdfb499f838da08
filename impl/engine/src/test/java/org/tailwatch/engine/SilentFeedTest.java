package org.tailwatch.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.api.Bar;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.Verdict;

class SilentFeedTest extends OrdersFixture {
    @Test
    void anOverdueBarMakesReadingsStaleAndLimitsUnknownUntilOneComes() {
        openDesk(limits("gross gross_exposure 1000 warn=100"), limits("gross gross_exposure 400"), "hours=09:30-16:00");
        one.setPosition("A", 500);
        heard();

        universe.advanceTo(nowMs + 10 * MINUTE_MS - 1, this);
        assertThat(signals).isEmpty();
        universe.advanceTo(nowMs + 10 * MINUTE_MS, this);
        universe.advanceTo(nowMs + 20 * MINUTE_MS, this);

        assertThat(heard()).containsExactly("market feed_silent market", "one data_quality gross");
        assertThat(List.of(latest("one").status("gross_exposure"), latest("one").status("overnight")))
                .containsOnly(ValueStatus.STALE);
        assertThat(latest("one").limitState("gross")).isEqualTo(LimitState.UNKNOWN);
        assertThat(latest("firm").limitState("gross")).isEqualTo(LimitState.BREACH);
        assertThat(verdict(one, order().amount("A", -450))).isEqualTo(Verdict.UNKNOWN);

        barAtMs(nowMs + 25 * MINUTE_MS, 100, 50, 10);
        assertThat(heard()).containsExactly("market feed_resumed market", "one limit_warn gross");
        assertThat(verdict(one, order().amount("A", -450))).isEqualTo(Verdict.ACCEPT);
    }

    /** The last bar is on Friday 10 January. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hours=09:30-12:00,13:00-16:00                          | 12:00 | 2025-01-10T13:10
            hours=09:30-16:00                                      | 16:00 | 2025-01-13T09:40
            hours=09:30-16:00 holidays=2025-01-13                  | 16:00 | 2025-01-14T09:40
            hours=09:30-16:00 week=Mon-Sat feed.timeout=PT1M       | 16:00 | 2025-01-11T09:36
            day.open=09:30 day.close=16:00                         | 16:00 | 2025-01-13T09:40
            hours=21:00-02:00,09:00-15:00                          | 15:00 | 2025-01-10T21:10
            venue.x.symbols=A,B,C venue.x.hours=09:00-17:00 venue.x.zone=+01:00 | 16:00 | 2025-01-13T08:10
            """)
    void aBarIsDueOnlyWithinTheDeclaredHours(String keys, String lastBar, String overdue) {
        openDesk(limits(), limits(), keys.split(" ", -1));
        barAtMs(timeOf("2025-01-10T" + lastBar), 100, 50, 10);

        assertFallsSilentAt(overdue);
    }

    /** Each weekday has bars from 09:35 to 12:00 and from 13:05 to 16:00. */
    @ParameterizedTest
    @CsvSource({
        "2025-01-06T10:00, 2025-01-06T10:10",
        "2025-01-07T12:00, 2025-01-07T13:10",
        "2025-01-07T16:00, 2025-01-08T09:40",
        "2025-01-10T16:00, 2025-01-13T09:40",
        "2025-02-05T10:00, 2025-02-05T10:10",
        "2025-02-07T16:00, 2025-02-10T09:40"
    })
    void hoursThatAreNotDeclaredAreLearned(String lastBar, String overdue) {
        openDesk(limits(), limits());
        for (long timeMs = nowMs + 5 * MINUTE_MS; timeMs <= timeOf(lastBar); timeMs += 5 * MINUTE_MS) {
            OffsetDateTime time = Instant.ofEpochMilli(timeMs - 1).atOffset(ZoneOffset.UTC);
            int minute = 60 * time.getHour() + time.getMinute();
            if (time.getDayOfWeek().getValue() <= 5 && minute >= 570 && minute < 960 && time.getHour() != 12) {
                barAtMs(timeMs, 100, 50, 10);
            }
        }

        assertFallsSilentAt(overdue);
    }

    @Test
    void aDayThatTheHostHasClosedOwesNoBar() {
        openDesk(limits(), limits(), "hours=09:30-16:00");
        universe.closeDay(this);

        assertFallsSilentAt("2025-01-07T09:40");
    }

    @Test
    void aDailyBarIsNotDueOnAWeekend() {
        openDesk(limits(), limits(), "bar=P1D");
        barAtMs(timeOf("2025-01-10T00:00"), 100, 50, 10);

        assertFallsSilentAt("2025-01-14T00:00");
    }

    /** A recent bar that was loaded as history is as old as the wall clock says, so this has nothing to wait for. */
    @Test
    void aDirectBookGoesByTheWallClock() {
        open("hours=00:00-24:00", "week=Mon-Sun", "limit.gross.metric=gross_exposure", "limit.gross.breach=1e9");
        book.loadHistory(new Bar().set(System.currentTimeMillis() - 60 * MINUTE_MS, new double[] {1, 1}));

        assertThat(latest("book").status("gross_exposure")).isEqualTo(ValueStatus.STALE);
        assertThat(book.check("A", 1).state()).isEqualTo(LimitState.UNKNOWN);
        book.pollFits(this);
        assertThat(signals).containsExactly("book feed_silent book");
    }

    @Test
    void theBarLaneNoticesByItself() {
        RingBook ring = engine.openRing(
                config("bar=PT1S", "feed.timeout=PT0S", "limit.gross.metric=gross_exposure", "limit.gross.breach=1e9"));
        ring.offer(new Bar().set(OPEN_MS, new double[] {1, 1}));

        while (signals.size() < 2) {
            engine.poll(this, 1);
        }

        assertThat(signals).containsExactly("book feed_silent book", "book data_quality gross");
        assertThat(readings).hasSize(1);
    }

    private void assertFallsSilentAt(String time) {
        signals.clear();
        universe.advanceTo(timeOf(time) - 1, this);
        assertThat(signals).isEmpty();
        universe.advanceTo(timeOf(time), this);
        assertThat(signals).containsExactly("market feed_silent market");
    }

    private static long timeOf(String time) {
        return LocalDateTime.parse(time).toInstant(ZoneOffset.UTC).toEpochMilli();
    }
}
