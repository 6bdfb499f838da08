package org.tailwatch.host.table;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * A time such as 2025-01-31T09:35:00-05:00, read digit by digit. Most large files spell theirs so, and the pattern that knows
 * every spelling is far slower.
 *
 * @param offset null if the time states none
 */
record IsoStamp(LocalDateTime local, @Nullable ZoneOffset offset) {
    private static final String DATE = "0000-00-00";
    private static final String MINUTES = "00:00";
    private static final String SECONDS = ":00";
    private static final int NANO_DIGITS = 9;

    /** Null for any other spelling. It throws a {@link java.time.DateTimeException} for a time that does not exist. */
    static @Nullable IsoStamp parse(String text) {
        if (!has(text, 0, DATE)) {
            return null;
        }
        int at = DATE.length();
        int hour = 0;
        int minute = 0;
        int second = 0;
        int nanos = 0;
        if (at < text.length()) {
            if ((text.charAt(at) != 'T' && text.charAt(at) != ' ') || !has(text, at + 1, MINUTES)) {
                return null;
            }
            hour = twoDigits(text, at + 1);
            minute = twoDigits(text, at + 4);
            at += 1 + MINUTES.length();
            if (has(text, at, SECONDS)) {
                second = twoDigits(text, at + 1);
                at += SECONDS.length();
                if (has(text, at, ".0")) {
                    at++;
                    for (int i = 0; i < NANO_DIGITS; i++) {
                        nanos = 10 * nanos + (has(text, at, "0") ? text.charAt(at++) - '0' : 0);
                    }
                }
            }
        }
        ZoneOffset offset = offsetAt(text, at);
        if (hour == 24 || (offset == null && at < text.length())) {
            return null;
        }
        int year = 100 * twoDigits(text, 0) + twoDigits(text, 2);
        return new IsoStamp(
                LocalDateTime.of(year, twoDigits(text, 5), twoDigits(text, 8), hour, minute, second, nanos), offset);
    }

    static boolean startsWithDate(String text) {
        return has(text, 0, DATE);
    }

    private static @Nullable ZoneOffset offsetAt(String text, int at) {
        if (text.length() == at + 1 && text.charAt(at) == 'Z') {
            return ZoneOffset.UTC;
        }
        if (text.length() != at + 1 + MINUTES.length() || !has(text, at + 1, MINUTES)) {
            return null;
        }
        int sign = text.charAt(at) == '+' ? 1 : text.charAt(at) == '-' ? -1 : 0;
        return sign == 0
                ? null
                : ZoneOffset.ofHoursMinutes(sign * twoDigits(text, at + 1), sign * twoDigits(text, at + 4));
    }

    /** In the form, 0 stands for any digit. */
    private static boolean has(String text, int at, String form) {
        if (at + form.length() > text.length()) {
            return false;
        }
        for (int i = 0; i < form.length(); i++) {
            char next = text.charAt(at + i);
            if (form.charAt(i) == '0' ? next < '0' || next > '9' : next != form.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private static int twoDigits(String text, int at) {
        return 10 * (text.charAt(at) - '0') + text.charAt(at + 1) - '0';
    }
}
