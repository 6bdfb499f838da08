package org.tailwatch.host.input;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * The time of a row of positions or actions.
 *
 * @param timeMs for a day, when that trading day begins
 * @param offsetSeconds the one that the row has, or is read in
 * @param day the trading day, if the row gives a date alone
 */
public record Moment(
        long timeMs, int offsetSeconds, @Nullable LocalDate day) {}
