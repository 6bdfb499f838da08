package org.tailwatch.engine.store;

import java.nio.file.Path;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** Opens journal folders. What cannot be done throws a {@link JournalException}. */
public interface JournalStore extends AutoCloseable {
    /**
     * Takes the folder's single-writer lock, cuts any torn tail, and gets ready to append.
     *
     * @param onFault hears why, each time that the journal stops being able to write
     */
    JournalSink open(JournalSpec spec, Consumer<String> onFault);

    /** Takes no lock and changes nothing. */
    JournalSource read(Path folder);

    /**
     * The same, with cursors that wait at the end for more.
     *
     * @param waitsOn asked whenever there is nothing new, and pauses. After false, a cursor gives what has come and then ends
     */
    JournalSource follow(Path folder, BooleanSupplier waitsOn);

    /** Its cursors pass over whatever is damaged, so their numbers can leap. */
    JournalSource readDamaged(Path folder);

    /** What becomes of a journal that is where a new one should go. */
    enum Existing {
        REFUSE,
        MOVE_ASIDE
    }

    /** Writes a source as a closed journal, whole or not at all, and returns its notes. */
    List<String> write(JournalSource source, Path target, Existing existing);

    /** Loads what the first {@link #open} would, so that it is quick. */
    void warmUp();

    /** Writes out and closes every sink, and ends its thread. */
    @Override
    void close();
}
