package org.tailwatch.journal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.engine.store.JournalSink;
import org.tailwatch.engine.store.JournalSource;
import org.tailwatch.engine.store.JournalSpec;
import org.tailwatch.engine.store.JournalStore;

/** Journals in folders of Chronicle queues. It starts no thread and loads none of Chronicle until one is written. */
public final class ChronicleStore implements JournalStore {
    private final boolean ownsChronicle;
    private final ToLongFunction<File> freeBytes;
    private @Nullable JournalThread thread;
    private boolean closed;

    /** For a class path, where the host may use the same Chronicle classes, which are then left running. */
    public ChronicleStore() {
        this(false, File::getUsableSpace);
    }

    ChronicleStore(boolean ownsChronicle, ToLongFunction<File> freeBytes) {
        this.ownsChronicle = ownsChronicle;
        this.freeBytes = freeBytes;
    }

    /** For a bundle, which has a Chronicle of its own and shuts it down on closing. */
    public static ChronicleStore withOwnChronicle() {
        return new ChronicleStore(true, File::getUsableSpace);
    }

    @Override
    public synchronized JournalSink open(JournalSpec spec, Consumer<String> onFault) {
        if (closed) {
            throw new JournalException(JournalException.Reason.UNAVAILABLE, "the journal bundle has stopped");
        }
        ChronicleSetup.prepare();
        JournalFolder folder = new JournalFolder(spec.folder());
        try {
            if (!Files.isDirectory(folder.path())) {
                Files.createDirectories(folder.path());
            }
            WriterLock lock = new WriterLock(folder);
            try {
                return open(spec, folder, lock, onFault);
            } catch (IOException | RuntimeException e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            throw folder.inaccessible("written", e);
        }
    }

    @Override
    public JournalSource read(Path path) {
        JournalFolder folder = new JournalFolder(path);
        try {
            return new FolderSource(folder);
        } catch (IOException e) {
            throw folder.inaccessible("read", e);
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (thread != null) {
            thread.stop();
            thread = null;
        }
    }

    private JournalSink open(JournalSpec spec, JournalFolder folder, WriterLock lock, Consumer<String> onFault)
            throws IOException {
        File file = folder.path().toFile();
        LongSupplier free = () -> freeBytes.applyAsLong(file);
        // The buffer's file, and the queue's copy of a full buffer.
        FolderSink.shortage(spec, free.getAsLong() - 2L * spec.bufferBytes()).ifPresent(shortage -> {
            throw new JournalException(JournalException.Reason.DISK_FULL, shortage);
        });
        if (folder.isJournal()) {
            folder.readFormat();
        } else {
            folder.writeFormat();
        }
        Tail tail = Tail.read(folder);
        JournalThread serving = Objects.requireNonNullElseGet(
                thread, () -> new JournalThread(ownsChronicle ? ChronicleSetup::release : () -> {}));
        thread = serving;
        return serving.open(() -> new FolderSink(spec, lock, tail, serving, free, onFault));
    }
}
