package org.tailwatch.engine.store;

import java.nio.file.Path;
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

    /** Writes out and closes every sink, and ends its thread. */
    @Override
    void close();
}
