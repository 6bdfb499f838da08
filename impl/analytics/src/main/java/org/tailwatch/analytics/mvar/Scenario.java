package org.tailwatch.analytics.mvar;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.tailwatch.api.Columns;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.Keys;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.LackingShare;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.Holdings;
import org.tailwatch.models.numerics.Vectors;
import org.tailwatch.models.volatility.PastDays;

/** The book's loss if each instrument made a given return: one that the user states, or that of a past day. */
final class Scenario {
    private static final Pattern DATE = Pattern.compile("\\d+-\\d+-\\d+");
    private static final String EVERY_OTHER = "*";
    private static final int NO_DAY = Integer.MIN_VALUE;

    private final Column column;
    private final int epochDay;
    // NaN where an instrument had no price on the past day.
    private final double[] returns;
    private ValueStatus status;

    Scenario(ModelContext context, String name) {
        String key = Keys.VAR_SCENARIO_PREFIX + name;
        String text = context.text(key).orElseThrow().strip();
        if (name.isBlank() || name.chars().anyMatch(Character::isISOControl)) {
            throw new ConfigException(key, text, "a name cannot be empty or hold control characters");
        }
        boolean isPastDay = DATE.matcher(text).matches();
        try {
            epochDay = isPastDay ? Math.toIntExact(LocalDate.parse(text).toEpochDay()) : NO_DAY;
            returns = isPastDay ? Vectors.filled(context.instrumentCount(), Double.NaN) : shocksOf(context, text);
        } catch (DateTimeException e) {
            throw new ConfigException(key, text, "expected a date such as 2020-03-16");
        } catch (IllegalArgumentException e) {
            throw new ConfigException(key, text, String.valueOf(e.getMessage()));
        }
        status = isPastDay ? ValueStatus.WARMING_UP : ValueStatus.OK;
        column = context.column(Columns.SCENARIO_LOSS_PREFIX + name);
    }

    /** Copies its day, so that it outlasts the history. A day that has passed unseen will never come. */
    void findDay(PastDays days) {
        int day = days.count() - 1;
        if (epochDay == NO_DAY || day < days.first() || days.epochDayOf(day) < epochDay) {
            return;
        }
        int low = days.first();
        while (low < day) {
            int middle = (low + day) >>> 1;
            low = days.epochDayOf(middle) < epochDay ? middle + 1 : low;
            day = days.epochDayOf(middle) < epochDay ? day : middle;
        }
        if (days.epochDayOf(day) == epochDay) {
            System.arraycopy(days.returnsOn(day), 0, returns, 0, returns.length);
            status = ValueStatus.OK;
        } else if (status != ValueStatus.OK) {
            status = ValueStatus.NOT_APPLICABLE;
        }
    }

    void publish(Holdings positions, ValueStatus ofPositions) {
        double loss = 0;
        double lackingGross = 0;
        for (int k = 0; k < positions.count(); k++) {
            double move = returns[positions.instrument(k)];
            loss -= Double.isNaN(move) ? 0 : positions.amount(k) * move;
            lackingGross += Double.isNaN(move) ? Math.abs(positions.amount(k)) : 0;
        }
        ValueStatus covered = LackingShare.statusOfSum(lackingGross, positions.gross(), ValueStatus.NOT_APPLICABLE);
        column.set(loss, status.hasValue() ? LackingShare.worst(covered, ofPositions) : status);
    }

    void keepState(StateKeeper state) {
        if (epochDay != NO_DAY) {
            Reshape.of(state, returns.length).keep(state, returns);
            status = state.keep(status);
        }
    }

    /** A symbol's own shock counts before its sector's, and that before the one for every other. */
    private static double[] shocksOf(ModelContext context, String text) {
        Map<String, Double> shocks = new LinkedHashMap<>();
        for (String entry : text.split(",", -1)) {
            int colon = entry.lastIndexOf(':');
            String target = entry.substring(0, Math.max(0, colon)).strip();
            if (target.isEmpty()) {
                throw new IllegalArgumentException(
                        "expected a date such as 2020-03-16, or shocks such as GS:-10%, sector.banks:-8%, *:-5%");
            }
            if (shocks.put(target, shareOf(entry.substring(colon + 1).strip())) != null) {
                throw new IllegalArgumentException("'" + target + "' is listed twice");
            }
        }
        double[] returns = Vectors.filled(context.instrumentCount(), shocks.getOrDefault(EVERY_OTHER, 0.0));
        shocks.remove(EVERY_OTHER);
        Map<String, int[]> sectors = context.sectors();
        for (String target : List.copyOf(shocks.keySet())) {
            int[] members = target.startsWith(Keys.SECTOR_PREFIX)
                    ? sectors.get(target.substring(Keys.SECTOR_PREFIX.length()))
                    : null;
            if (members != null) {
                double shock = requireNonNull(shocks.remove(target));
                IntStream.of(members).forEach(member -> returns[member] = shock);
            } else if (target.startsWith(Keys.SECTOR_PREFIX)) {
                throw new IllegalArgumentException("'" + target + "' is none of the sectors " + sectors.keySet());
            }
        }
        shocks.forEach((symbol, shock) -> context.instrumentOf(symbol).ifPresent(index -> returns[index] = shock));
        return returns;
    }

    /** Only a percentage will do, since -10 could mean a tenth or ten times. */
    private static double shareOf(String text) {
        if (!text.matches("[+-]?\\d{1,6}(\\.\\d+)?\\s*%")) {
            throw new IllegalArgumentException("expected a percentage such as -7.5%, and found '" + text + "'");
        }
        return new BigDecimal(text.replace("%", "").strip()).movePointLeft(2).doubleValue();
    }
}
