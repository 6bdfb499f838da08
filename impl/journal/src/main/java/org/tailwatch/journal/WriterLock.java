package org.tailwatch.journal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import org.tailwatch.api.journal.JournalException;

/** Keeps a second writer out of a folder. The operating system frees it when the process dies. */
final class WriterLock implements Closeable {
    private final String claim;
    private final FileChannel channel;

    WriterLock(JournalFolder folder) throws IOException {
        // Closing any channel of a file frees the whole process's lock on it, so a second writer in this JVM has to be
        // turned away before it opens one. System properties are what every class loader shares.
        claim = "org.tailwatch.journal.writing." + folder.path().toRealPath();
        if (System.getProperties().putIfAbsent(claim, "true") != null) {
            throw locked(folder, "another book in this process");
        }
        try {
            channel = lock(folder);
        } catch (IOException | RuntimeException e) {
            System.clearProperty(claim);
            throw e;
        }
    }

    @Override
    public void close() throws IOException {
        try {
            channel.close();
        } finally {
            System.clearProperty(claim);
        }
    }

    private static FileChannel lock(JournalFolder folder) throws IOException {
        FileChannel channel = FileChannel.open(folder.lockFile(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (channel.tryLock() == null) {
                throw locked(folder, "another process");
            }
            return channel;
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw e;
        }
    }

    private static JournalException locked(JournalFolder folder, String holder) {
        return new JournalException(
                JournalException.Reason.LOCKED,
                folder.path() + ": the journal is locked, as " + holder
                        + " is writing to it; each book needs a folder of its own");
    }
}
