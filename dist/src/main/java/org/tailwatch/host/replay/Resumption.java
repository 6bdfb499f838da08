package org.tailwatch.host.replay;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.journal.BookJournal;
import org.tailwatch.api.journal.JournalEntry;
import org.tailwatch.api.journal.JournalService;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.input.PriceRow;

/**
 * Skips the steps that a journal already holds, and makes sure that they are the same ones. The files may begin where
 * the journal does, within it, or after its end.
 */
final class Resumption {
    private final Steps steps;
    private final Path folder;
    private final Map<Object, Object> recordedPositions = new HashMap<>();
    private Map<Object, Object> positionsAtLastBar = Map.of();
    private boolean hasBeginning;
    private boolean sawLiveBar;
    private boolean sawBar;
    private boolean aligned;
    private long barsBeyondFiles;

    private Resumption(Steps steps, Path folder) {
        this.steps = steps;
        this.folder = folder;
    }

    /** Returns how many bars the journal holds after the last of the files. */
    static long skipRecorded(Steps steps, BookJournal journal, JournalService journals) {
        Step.OfBar first = steps.peekBar();
        long lastMs = journal.resumeAfterMs().orElse(Long.MAX_VALUE);
        Resumption resumption = new Resumption(steps, journal.folder());
        if (first == null) {
            return 0;
        }
        if (first.row().endTimeMs() > lastMs) {
            Map<String, Double> dropped = steps.dropPositionsBefore(lastMs);
            if (!dropped.isEmpty()) {
                journals.dump(journal.folder(), resumption::notePosition);
                resumption.requireRecorded(dropped, first.row());
            }
            return 0;
        }
        journals.dump(journal.folder(), resumption::onRecord);
        if (!resumption.aligned) {
            throw resumption.mismatch(first.row());
        }
        return resumption.barsBeyondFiles;
    }

    private void notePosition(JournalEntry entry) {
        hasBeginning |= entry.bars() == 0;
        if (entry.kind().equals("position")) {
            recordedPositions.put(
                    requireNonNull(entry.fields().get("symbol")),
                    requireNonNull(entry.fields().get("amount")));
        } else if (entry.kind().equals("bar")) {
            positionsAtLastBar = Map.copyOf(recordedPositions);
        }
    }

    /** Retention may have taken a position's record, and then there is nothing to compare. */
    private void requireRecorded(Map<String, Double> amounts, PriceRow row) {
        amounts.forEach((symbol, amount) -> {
            if (!amount.equals(positionsAtLastBar.get(symbol))
                    && (hasBeginning || positionsAtLastBar.containsKey(symbol))) {
                throw mismatch(row);
            }
        });
    }

    private void onRecord(JournalEntry entry) {
        boolean isBar = entry.kind().equals("bar") || entry.kind().equals("history");
        if (!aligned) {
            notePosition(entry);
        }
        if (isBar && !aligned) {
            align(entry);
            sawLiveBar |= entry.kind().equals("bar");
        }
        Step.OfBar near = steps.peekBar();
        if (isBar && near == null) {
            barsBeyondFiles++;
        }
        if (aligned
                && near != null
                && (isBar || entry.kind().equals("position"))
                && !matches(entry.fields(), steps.next())) {
            throw mismatch(near.row());
        }
    }

    private void align(JournalEntry entry) {
        long timeMs = (Long) requireNonNull(entry.fields().get("endTimeMs"));
        boolean followsDeletedBars = !sawBar && entry.bars() > 1;
        sawBar = true;
        Step.OfBar bar = steps.peekBar();
        while (followsDeletedBars && bar != null && bar.row().endTimeMs() < timeMs) {
            steps.next();
            bar = steps.peekBar();
        }
        aligned = bar != null && bar.row().endTimeMs() == timeMs;
        if (aligned && !requireNonNull(bar).isHistory()) {
            Map<String, Double> dropped = steps.dropPositionsBefore(timeMs);
            PriceRow row = requireNonNull(bar).row();
            requireRecorded(dropped, row);
            if (hasBeginning && !sawLiveBar && dropped.size() != positionsAtLastBar.size()) {
                throw mismatch(row);
            }
        }
    }

    private static boolean matches(Map<String, Object> fields, @Nullable Step step) {
        if (step instanceof Step.OfPosition position) {
            return fields.equals(Map.of(
                    "symbol",
                    position.change().symbol(),
                    "amount",
                    position.change().amount()));
        }
        return step instanceof Step.OfBar bar
                && Objects.equals(fields.get("endTimeMs"), bar.row().endTimeMs())
                && fields.get("prices") instanceof Map<?, ?> prices
                && Arrays.equals(
                        prices.values().toArray(),
                        DoubleStream.of(bar.row().prices()).boxed().toArray());
    }

    private BadInputException mismatch(PriceRow row) {
        return new BadInputException(
                row.file() + ", row " + row.line() + ": this bar, or a position before it, is not what the journal in "
                        + folder + " holds; give the same input, or a new folder");
    }
}
