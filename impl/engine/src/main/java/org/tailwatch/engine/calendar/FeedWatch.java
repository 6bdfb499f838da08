package org.tailwatch.engine.calendar;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.config.DaySpec;
import org.tailwatch.engine.config.Hours;

/**
 * Knows when the next bar is overdue: by the declared hours, or else by the minutes of the week in which the bars of the
 * last three weeks have ended.
 */
public final class FeedWatch {
    /** For a feed of which nothing is expected. */
    public static final long NEVER = Long.MAX_VALUE;

    private static final long MINUTE_MS = 60_000;
    private static final int DAY_MINUTES = 24 * 60;
    private static final int WEEKS = 3;
    private static final int WORDS_PER_WEEK = 7 * DAY_MINUTES / Long.SIZE + 1;
    private static final long SHORTEST_TIMEOUT_MS = 5_000;
    private static final long LONGEST_CLOSURE_MS = 15 * DaySpec.DAY_MS;
    private static final long UNKNOWN = Long.MIN_VALUE;
    private static final int NO_DAY = Integer.MIN_VALUE;

    private final TradingCalendar calendar;
    // One bit for each minute, with the latest week first.
    private final long[] minutes = new long[WEEKS * WORDS_PER_WEEK];
    private int firstDay = NO_DAY;
    private int lastMinuteOfWeek;
    private boolean isSilent;
    private long deadlineMs = UNKNOWN;

    public FeedWatch(TradingCalendar calendar) {
        this.calendar = calendar;
    }

    /** Once the calendar has taken the bar. */
    public void onBar() {
        int minute = calendar.minuteOfWeek();
        if (minute < lastMinuteOfWeek) {
            System.arraycopy(minutes, 0, minutes, WORDS_PER_WEEK, minutes.length - WORDS_PER_WEEK);
            Arrays.fill(minutes, 0, WORDS_PER_WEEK, 0);
        }
        minutes[minute / Long.SIZE] |= 1L << minute;
        lastMinuteOfWeek = minute;
        firstDay = firstDay == NO_DAY ? calendar.epochDay() : Math.min(firstDay, calendar.epochDay());
        isSilent = false;
        forgetDeadline();
    }

    /** After a day's close, or new hours. */
    public void forgetDeadline() {
        deadlineMs = UNKNOWN;
    }

    public boolean isSilent() {
        return isSilent;
    }

    public void markSilent() {
        isSilent = true;
    }

    /** From when the next bar is overdue. */
    public long deadlineMs(Venues venues) {
        if (deadlineMs == UNKNOWN) {
            deadlineMs = findDeadlineMs(venues);
        }
        return deadlineMs;
    }

    /** The same from any thread, since it writes nothing. */
    public long findDeadlineMs(Venues venues) {
        long barMs = calendar.barMs();
        if (firstDay == NO_DAY || barMs == 0) {
            return NEVER;
        }
        long timeoutMs = calendar.spec().feedTimeoutMs().orElse(Math.max(barMs, SHORTEST_TIMEOUT_MS));
        long firstMs = calendar.endTimeMs() + barMs;
        long stepMs = calendar.isDaily() ? DaySpec.DAY_MS : MINUTE_MS;
        for (long endMs = firstMs; endMs < firstMs + LONGEST_CLOSURE_MS; endMs += stepMs) {
            if (calendar.isDaily() ? isUsualDay(endMs) : isExpected(endMs, barMs, venues)) {
                return endMs + timeoutMs;
            }
        }
        return NEVER;
    }

    public void keepState(StateKeeper state) {
        state.keep(minutes);
        firstDay = state.keep(firstDay);
        lastMinuteOfWeek = state.keep(lastMinuteOfWeek);
        isSilent = state.keep(isSilent);
    }

    private boolean isExpected(long endMs, long barMs, Venues venues) {
        long beginMs = endMs - barMs;
        boolean isOfLastDay = calendar.dayAt(beginMs) <= calendar.epochDay();
        if ((isOfLastDay && !calendar.isDayOpen()) || venues.areAllClosedAt(beginMs, calendar)) {
            return false;
        }
        if (calendar.hasHoursAt(beginMs)) {
            return calendar.isOpenAt(beginMs);
        }
        // Nothing is known yet of when the first day ends.
        return (isOfLastDay && calendar.epochDay() == firstDay)
                || venues.isAnyOpenAt(beginMs, calendar)
                || isUsual(calendar.localMs(endMs - 1));
    }

    private boolean isUsualDay(long stampMs) {
        long daysOn = (stampMs - calendar.endTimeMs()) / DaySpec.DAY_MS;
        return isUsual((calendar.epochDay() + daysOn) * DaySpec.DAY_MS);
    }

    /** Until a weekday has been seen whole, the other days stand in for it. */
    private boolean isUsual(long localMs) {
        int date = (int) Math.floorDiv(localMs, DaySpec.DAY_MS);
        int minute = (int) (Math.floorMod(localMs, DaySpec.DAY_MS) / MINUTE_MS);
        Hours hours = calendar.spec().hours();
        boolean isUsual = hasSeen(Hours.weekday(date), minute);
        for (int weekday = 0; weekday < 7 && date - firstDay <= 7 && hours.isUsualDay(date); weekday++) {
            isUsual |= hasSeen(weekday, minute);
        }
        return isUsual && !hours.isClosedOn(date);
    }

    private boolean hasSeen(int weekday, int minuteOfDay) {
        int minute = weekday * DAY_MINUTES + minuteOfDay;
        long word = 0;
        for (int at = minute / Long.SIZE; at < minutes.length; at += WORDS_PER_WEEK) {
            word |= minutes[at];
        }
        return (word & (1L << minute)) != 0;
    }
}
