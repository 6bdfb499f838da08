package org.tailwatch.api.journal;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.osgi.annotation.versioning.ProviderType;
import org.tailwatch.api.ReadingListener;

/** Reads and copies journals, an open book's too, and changes no record in them. It is thread-safe, and can take seconds. */
@ProviderType
public interface JournalService {
    /** Has {@link #follow} give only what is recorded after the call has begun. */
    long FROM_NOW = Long.MAX_VALUE;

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

    /**
     * Gives a journal's recorded signals as they come, in any process, and its readings if it has {@code journal.readings=true}.
     * It runs no analytic, never slows the writer, and outlasts the writer's restarts.
     *
     * @param fromSequence as for {@link #replay}, or {@link #FROM_NOW}
     * @param goesOn asked whenever nothing new has come. The call returns once it is false, or the thread is interrupted
     * @throws JournalException if the journal cannot be read
     */
    default void follow(Path folder, long fromSequence, ReadingListener listener, BooleanSupplier goesOn) {
        throw new UnsupportedOperationException("this service only replays");
    }

    /**
     * Copies a journal as it is now into a new folder, and checks every CRC on the way. The copy is a closed journal.
     *
     * @return what was odd, such as a damaged snapshot that was left out
     * @throws JournalException if the journal is damaged, or the target is not empty. No copy is left then
     */
    default List<String> backup(Path folder, Path target) {
        throw new UnsupportedOperationException("this service only replays");
    }

    /**
     * Copies a backup to where a book will open it. A journal that is there is kept beside it, under another name.
     *
     * @return what was odd, and where the earlier journal is
     * @throws JournalException if the backup is damaged, or a book is writing to the folder. Nothing has changed then
     */
    default List<String> restore(Path backup, Path folder) {
        throw new UnsupportedOperationException("this service only replays");
    }

    /**
     * Copies all that is sound of a damaged journal into a new folder.
     *
     * @return what was mended and what was lost; nothing for a sound journal
     * @throws JournalException if too little is left, or the target is not empty
     */
    default List<String> salvage(Path folder, Path target) {
        throw new UnsupportedOperationException("this service only replays");
    }
}
