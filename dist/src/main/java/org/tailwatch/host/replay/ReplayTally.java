package org.tailwatch.host.replay;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.host.output.Times;

/** Counts what a replay gives, for its summary. */
final class ReplayTally implements ReadingListener {
    private static final int MAX_LISTED_JUMPS = 1_000;

    private final Map<String, Long> signalCounts = new TreeMap<>();
    private final List<ReplaySummary.MultiJump> multiJumps = new ArrayList<>();
    private final Map<String, @Nullable Double> lastValues = new LinkedHashMap<>();
    private long readings;
    private long refused;
    private long days;
    private Exceedances mvar = Exceedances.NONE;
    private Exceedances barVar = Exceedances.NONE;
    private Exceedances dayVar = Exceedances.NONE;
    private long lastDayEndMs = Long.MIN_VALUE;

    @Override
    public void onReading(Reading reading) {
        readings++;
        if (reading.barStatus() != BarStatus.ACCEPTED) {
            refused++;
            return;
        }
        mvar = mvar.with(reading, "mvar_exceeded");
        barVar = barVar.with(reading, "var_exceeded");
        for (String column : ReplaySummary.HEADLINES.keySet()) {
            if (reading.status(column) != ValueStatus.ABSENT) {
                lastValues.put(column, reading.status(column).hasValue() ? reading.valueOr(column, 0) : null);
            }
        }
    }

    @Override
    public void onSignal(Signal signal) {
        signalCounts.merge(signal.kind(), 1L, Long::sum);
        if (signal.kind().equals(Signal.MULTI_JUMP) && multiJumps.size() < MAX_LISTED_JUMPS) {
            multiJumps.add(new ReplaySummary.MultiJump(
                    Times.iso(signal.endTimeMs(), signal.offsetSeconds()),
                    signal.value(),
                    signal.detail().toString()));
        }
    }

    @Override
    public void onDay(Reading day) {
        days++;
        dayVar = dayVar.with(day, "var_exceeded");
        lastDayEndMs = day.endTimeMs();
    }

    long readings() {
        return readings;
    }

    long refused() {
        return refused;
    }

    Map<String, Record> backtests() {
        return Map.of("mvar", mvar, "barVar", barVar, "dayVar", dayVar);
    }

    /** Whether the last day to close ended at this time. */
    boolean isLastDayEnd(long endTimeMs) {
        return endTimeMs == lastDayEndMs;
    }

    ReplaySummary summary(String book, Path folder) {
        return new ReplaySummary(
                book,
                readings,
                refused,
                days,
                mvar,
                barVar,
                dayVar,
                signalCounts,
                multiJumps,
                lastValues,
                folder.toString());
    }
}
