package org.tailwatch.api.journal;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;
import org.tailwatch.api.ReadingListener;

/** Reads journals, an open book's too, and changes nothing in them. It is thread-safe, and can take seconds. */
@ProviderType
public interface JournalService {
    /** Replays the whole journal for its checks alone. */
    JournalReport verify(Path folder);

    /**
     * Runs a journal through a scratch book, and checks the signals and snapshots that it meets on the way. After a
     * restart, it gives a host the readings and signals that it missed. The signals are the recorded ones. The readings are
     * computed again, and can differ from those first given where the report's notes say so.
     *
     * @param fromSequence the first bar that the listener hears of. Signals from just before it can come again, so drop
     *     those whose {@link org.tailwatch.api.Signal#id} you have seen
     * @throws JournalException if the journal cannot be read; the listener has heard only what lay before the fault
     */
    JournalReport replay(Path folder, long fromSequence, ReadingListener listener);

    /** The same, after which the scratch book closes its last day, as at the end of a price file. */
    JournalReport replayToDayClose(Path folder, long fromSequence, ReadingListener listener);

    /**
     * Gives each record, oldest first, and runs no analytic.
     *
     * @return what was odd about the journal, such as a torn tail
     * @throws JournalException if the journal cannot be read
     */
    List<String> dump(Path folder, Consumer<JournalEntry> consumer);
}
