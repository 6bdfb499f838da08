package org.tailwatch.engine.journal;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Keys;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.journal.JournalService;
import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.engine.output.ReadingShape;
import org.tailwatch.engine.store.JournalSource;

/** Gives a listener a journal's recorded signals and readings. It runs no analytic. */
final class Follower {

    private final ReadingListener listener;
    // By book, and whether it is of a day.
    private final Map<List<Object>, Frame> frames = new HashMap<>();
    // For format 1, whose signals name neither.
    private String book = "";
    private List<String> symbols = List.of();

    Follower(ReadingListener listener) {
        this.listener = listener;
    }

    /** It returns when the source ends. */
    void run(Path folder, JournalSource source, long fromSequence) {
        boolean isFromNow = fromSequence == JournalService.FROM_NOW;
        // Columns are named again after each snapshot, so reading can begin at one.
        Optional<Snapshots.Loaded> start = new Snapshots(folder, source).startFor(fromSequence, new Findings());
        start.ifPresent(snapshot -> {
            book = snapshot.state().spec().name();
            symbols = snapshot.state().instruments().priced();
        });
        EventReader events = EventReader.ofAll(
                folder,
                source.from(start.map(snapshot -> snapshot.file().number()).orElse(0L)));
        for (Event event = events.next(); event != null; event = events.next()) {
            boolean isWanted = isFromNow
                    ? events.entry().number() >= source.endNumber()
                    : events.entry().bars() >= fromSequence;
            if (event instanceof Event.OpenBook open) {
                book = open.keys().getOrDefault(Keys.NAME, "book");
                symbols = new Instruments(open.keys(), Map.of()).priced();
            } else if (event instanceof Event.Raised signal && isWanted) {
                listener.onSignal(signal.toSignal(book, symbols));
            } else if (event instanceof Event.Columns columns) {
                describe(columns);
            } else if (event instanceof Event.Given given) {
                Frame frame = fill(given, events);
                if (isWanted && given.isOfDay()) {
                    listener.onDay(frame);
                } else if (isWanted && (isFromNow || given.sequence() >= fromSequence)) {
                    listener.onReading(frame);
                }
            }
        }
    }

    private void describe(Event.Columns columns) {
        Frame universe = frames.get(List.<Object>of(columns.universe(), columns.isOfDay()));
        ReadingShape shape = universe == null
                ? ReadingShape.of(columns.book(), columns.names(), columns.symbols(), UniverseSpec.Sharing.SHARED)
                : universe.shape().ofBook(columns.book(), columns.names(), List.of(), ReadingShape.Parts.NONE);
        frames.put(List.of(columns.book(), columns.isOfDay()), new Frame(shape, universe, ValueStatus.ABSENT));
    }

    private Frame fill(Event.Given given, EventReader events) {
        Frame frame = frames.get(List.<Object>of(given.book(), given.isOfDay()));
        if (frame == null
                || given.values().stream()
                        .anyMatch(cell -> cell.column() < 0 || cell.column() >= frame.values().length)) {
            throw events.damaged("is a reading whose columns have not been named");
        }
        frame.stamp(given.sequence(), given.endTimeMs(), given.offsetSeconds(), given.epochDay(), BarStatus.ACCEPTED);
        for (int column = 0; column < frame.values().length; column++) {
            frame.set(column, 0, ValueStatus.OK);
        }
        given.values().forEach(cell -> frame.set(cell.column(), cell.value(), cell.status()));
        return frame;
    }
}
