package org.tailwatch.host.replay;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.journal.BookJournal;
import org.tailwatch.api.journal.JournalEntry;
import org.tailwatch.api.journal.JournalService;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.input.Change;
import org.tailwatch.host.input.PositionChange;
import org.tailwatch.host.input.PriceRow;
import org.tailwatch.host.report.InstrumentNote;

/**
 * Skips the steps that a journal already holds, and makes sure that they are the same ones. The files may begin where
 * the journal does, within it, or after its end.
 */
final class Resumption {
    private record Holding(String book, String symbol) {}

    private final Steps steps;
    private final Path folder;
    // What the journal holds before the first bar of the files.
    private final Map<Holding, Object> recordedPositions = new HashMap<>();
    private final List<InstrumentNote> recordedActions = new ArrayList<>();
    private final List<JournalEntry> changesSinceLastBar = new ArrayList<>();
    private boolean hasBeginning;
    private boolean sawLiveBar;
    private boolean sawBar;
    private boolean aligned;
    private long barsBeyondFiles;

    private Resumption(Steps steps, Path folder) {
        this.steps = steps;
        this.folder = folder;
    }

    /** Passes on each recorded change of instruments, and returns how many bars the journal holds after the last of the files. */
    static long skipRecorded(
            Steps steps, BookJournal journal, JournalService journals, Consumer<InstrumentNote> notes) {
        DayRange.Chosen first = steps.peekBar();
        long lastMs = journal.recoveredBars() == 0
                ? Long.MIN_VALUE
                : journal.resumeAfterMs().orElse(Long.MAX_VALUE);
        Resumption resumption = new Resumption(steps, journal.folder());
        boolean overlaps = first != null && first.row().endTimeMs() <= lastMs;
        journals.dump(journal.folder(), entry -> {
            RecordedActions.of(entry).ifPresent(notes);
            if (overlaps) {
                resumption.onRecord(entry);
            } else {
                resumption.note(entry);
            }
        });
        if (first != null && !overlaps) {
            if (journal.recoveredBars() > 0) {
                resumption.requireRecorded(steps.dropChangesBefore(lastMs), first.row());
            }
            resumption.skipChangesSinceLastBar();
        } else if (first != null && !resumption.aligned) {
            throw resumption.mismatch(first.row());
        }
        return resumption.barsBeyondFiles;
    }

    private void note(JournalEntry entry) {
        hasBeginning |= entry.bars() == 0;
        if (isChange(entry)) {
            changesSinceLastBar.add(entry);
        } else if (entry.kind().equals("bar")) {
            for (JournalEntry change : changesSinceLastBar) {
                RecordedActions.of(change)
                        .ifPresentOrElse(
                                recordedActions::add,
                                () -> recordedPositions.put(holdingOf(change), statementOf(change)));
            }
            changesSinceLastBar.clear();
        }
    }

    /** A run can end between a change and the bar that follows it, and an action cannot be made twice. */
    private void skipChangesSinceLastBar() {
        for (JournalEntry entry : changesSinceLastBar) {
            if (steps.peekChange().filter(change -> matches(entry, change)).isPresent()) {
                steps.nextRecorded();
            }
        }
    }

    /** Returns how many positions the changes come to. Retention may have taken a record, and then there is nothing to compare. */
    private int requireRecorded(List<Change> dropped, PriceRow row) {
        Map<Holding, Object> amounts = new HashMap<>();
        for (Change change : dropped) {
            if (change instanceof PositionChange position) {
                amounts.put(new Holding(position.book(), position.symbol()), statementOf(position));
            } else if (hasBeginning
                    && recordedActions.stream().noneMatch(note -> RecordedActions.isSame(note, change))) {
                throw change.mistake("the journal in " + folder + " has gone past this time without this action");
            }
        }
        amounts.forEach((holding, amount) -> {
            if (!amount.equals(recordedPositions.get(holding))
                    && (hasBeginning || recordedPositions.containsKey(holding))) {
                throw mismatch(row);
            }
        });
        return amounts.size();
    }

    private void onRecord(JournalEntry entry) {
        boolean isBar = entry.kind().equals("bar") || entry.kind().equals("history");
        if (!aligned) {
            note(entry);
        }
        if (isBar && !aligned) {
            align(entry);
            sawLiveBar |= entry.kind().equals("bar");
        }
        DayRange.Chosen near = steps.peekBar();
        if (isBar && near == null) {
            barsBeyondFiles++;
        }
        if (aligned && near != null && (isBar || isChange(entry))) {
            Optional<Change> change = steps.peekChange();
            Step step = steps.nextRecorded();
            if (!change.map(given -> matches(entry, given)).orElseGet(() -> isSameBar(entry.fields(), step))) {
                throw mismatch(near.row());
            }
        }
    }

    private void align(JournalEntry entry) {
        long timeMs = (Long) requireNonNull(entry.fields().get("endTimeMs"));
        boolean followsDeletedBars = !sawBar && entry.bars() > 1;
        sawBar = true;
        DayRange.Chosen bar = steps.peekBar();
        while (followsDeletedBars && bar != null && bar.row().endTimeMs() < timeMs) {
            steps.nextRecorded();
            bar = steps.peekBar();
        }
        aligned = bar != null && bar.row().endTimeMs() == timeMs;
        if (aligned && requireNonNull(bar).use() == Step.Use.LIVE) {
            PriceRow row = requireNonNull(bar).row();
            int positions = requireRecorded(steps.dropChangesBefore(timeMs), row);
            if (hasBeginning && !sawLiveBar && positions != recordedPositions.size()) {
                throw mismatch(row);
            }
        }
    }

    /** A change of instruments that came with new keys is no row of any file. */
    private static boolean isChange(JournalEntry entry) {
        return entry.kind().equals("position")
                || RecordedActions.of(entry)
                        .filter(note -> !note.action().equals("keys"))
                        .isPresent();
    }

    private static Holding holdingOf(JournalEntry position) {
        return new Holding(
                String.valueOf(position.fields().getOrDefault("book", "")),
                String.valueOf(position.fields().get("symbol")));
    }

    /** An amount, a quantity, a fill and its price, of which some are missing. */
    private static List<Optional<Object>> statementOf(JournalEntry position) {
        return Stream.of("amount", "quantity", "fill", "price")
                .map(name -> Optional.ofNullable(position.fields().get(name)))
                .toList();
    }

    private static List<Optional<Object>> statementOf(PositionChange position) {
        Stream<Optional<Object>> values = Stream.of(PositionChange.Kind.values())
                .map(kind -> Optional.<Object>of(position.value()).filter(unused -> kind == position.kind()));
        return Stream.concat(
                        values,
                        Stream.of(Optional.<Object>of(position.price())
                                .filter(unused -> position.kind() == PositionChange.Kind.FILL)))
                .toList();
    }

    private static boolean matches(JournalEntry entry, Change change) {
        if (change instanceof PositionChange position) {
            return entry.kind().equals("position")
                    && holdingOf(entry).equals(new Holding(position.book(), position.symbol()))
                    && statementOf(entry).equals(statementOf(position));
        }
        return RecordedActions.of(entry)
                .filter(note -> RecordedActions.isSame(note, change))
                .isPresent();
    }

    private static boolean isSameBar(Map<String, Object> fields, @Nullable Step step) {
        return step instanceof Step.OfBar bar
                && Objects.equals(fields.get("endTimeMs"), bar.row().endTimeMs())
                && fields.get("prices") instanceof Map<?, ?> prices
                && Arrays.equals(
                        prices.values().toArray(),
                        DoubleStream.of(bar.row().prices()).boxed().toArray());
    }

    private BadInputException mismatch(PriceRow row) {
        return new BadInputException(row.file() + ", row " + row.line()
                + ": this bar, or a position before it, or an action, is not what the journal in " + folder
                + " holds; give the same input, or a new folder");
    }
}
