package org.tailwatch.journal;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.FileLock;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.agrona.CloseHelper;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.engine.store.Patience;

/**
 * Keeps a second writer out of a folder. The operating system frees the lock when the process dies, but also when anything in
 * the process closes the same file, as a backup does. So the file also names its holder, who takes the lock again and again.
 */
final class WriterLock implements Closeable {
    static final long REFRESH_NS = TimeUnit.MILLISECONDS.toNanos(200);

    private static final long HOLDER_PATIENCE_MS = 600;
    // Beyond the content, since Windows lets nobody read what is locked.
    private static final long FIRST_BYTE = 1 << 20;
    private static final int MAX_CONTENT_BYTES = 1 << 10;

    private final String claim;
    private final RandomAccessFile file;
    private final LockHolder self;
    private final byte[] content;
    private final byte[] seen = new byte[MAX_CONTENT_BYTES];
    // Two, so that one is held while the other is taken again.
    private final @Nullable FileLock[] locks = new FileLock[2];
    private long refreshedAtNs = System.nanoTime();
    private boolean isLost;

    WriterLock(JournalFolder folder) throws IOException {
        // A second writer in this JVM has to be turned away before it opens the file. System properties are what every
        // class
        // loader shares.
        claim = "org.tailwatch.journal.writing." + folder.path().toRealPath();
        if (System.getProperties().putIfAbsent(claim, "true") != null) {
            throw locked(folder, "another book in this process");
        }
        RandomAccessFile opened = null;
        try {
            Files.newOutputStream(folder.lockFile(), StandardOpenOption.CREATE, StandardOpenOption.WRITE)
                    .close();
            opened = new RandomAccessFile(folder.lockFile().toFile(), "rw");
            file = opened;
            self = LockHolder.thisProcess(folder.lockFile());
            content = self.toString().getBytes(StandardCharsets.UTF_8);
            if (!take()) {
                throw locked(folder, "another process");
            }
            file.seek(0);
            file.write(content);
            file.setLength(content.length);
        } catch (IOException | RuntimeException | Error e) {
            CloseHelper.quietClose(opened);
            System.clearProperty(claim);
            throw e;
        }
    }

    /** Returns false if another process has become the writer. */
    boolean refreshIfDue() throws IOException {
        if (!isLost && System.nanoTime() - refreshedAtNs >= REFRESH_NS) {
            refreshedAtNs = System.nanoTime();
            isLost = !Arrays.equals(seen, 0, read(), content, 0, content.length);
            for (int k = 0; k < locks.length; k++) {
                if (isLost || locks[1 - k] != null) {
                    release(k);
                }
                if (!isLost && locks[k] == null) {
                    locks[k] = file.getChannel().tryLock(FIRST_BYTE + k, 1, false);
                }
            }
        }
        return !isLost;
    }

    @Override
    public void close() throws IOException {
        try (file) {
            if (!isLost) {
                file.setLength(0);
            }
        } finally {
            System.clearProperty(claim);
        }
    }

    private boolean take() throws IOException {
        if (!lockBoth()) {
            return false;
        }
        if (holder().filter(holder -> !holder.isSurelyGone(self)).isEmpty()) {
            return true;
        }
        // A holder that lives, perhaps on another machine, gets the time to take its lock again.
        release(0);
        release(1);
        Patience.await(() -> false, HOLDER_PATIENCE_MS);
        return lockBoth()
                && holder().filter(holder -> holder.isSurelyAlive(self)).isEmpty();
    }

    private boolean lockBoth() throws IOException {
        for (int k = 0; k < locks.length; k++) {
            locks[k] = file.getChannel().tryLock(FIRST_BYTE + k, 1, false);
            if (locks[k] == null) {
                return false;
            }
        }
        return true;
    }

    private void release(int k) throws IOException {
        FileLock lock = locks[k];
        locks[k] = null;
        if (lock != null) {
            lock.release();
        }
    }

    private Optional<LockHolder> holder() throws IOException {
        return LockHolder.parse(new String(seen, 0, read(), StandardCharsets.UTF_8));
    }

    private int read() throws IOException {
        file.seek(0);
        return Math.max(0, file.read(seen));
    }

    private static JournalException locked(JournalFolder folder, String holder) {
        return new JournalException(
                JournalException.Reason.LOCKED,
                folder.path() + ": the journal is locked, as " + holder
                        + " is writing to it; each book needs a folder of its own");
    }
}
