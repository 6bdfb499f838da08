package org.tailwatch.journal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import java.util.function.ToLongFunction;
import org.agrona.IoUtil;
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
        requireReady();
        JournalFolder folder = new JournalFolder(spec.folder());
        try {
            if (!Files.isDirectory(folder.path())) {
                Files.createDirectories(folder.path());
            }
            WriterLock lock = new WriterLock(folder);
            try {
                return open(spec, folder, lock, onFault);
            } catch (IOException | RuntimeException | Error e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            throw folder.inaccessible("written", e);
        }
    }

    @Override
    public JournalSource read(Path path) {
        return read(path, FolderSource::new);
    }

    @Override
    public JournalSource follow(Path path, BooleanSupplier waitsOn) {
        return read(path, folder -> new LiveSource(folder, waitsOn));
    }

    @Override
    public JournalSource readDamaged(Path path) {
        return read(path, DamagedSource::new);
    }

    /** It takes a thread of its own, so that the open journals do not wait for it. */
    @Override
    public List<String> write(JournalSource source, Path target, Existing existing) {
        synchronized (this) {
            requireReady();
            // That one tidies up after Chronicle.
            thread();
        }
        JournalThread copier = new JournalThread(() -> {});
        try {
            return copier.call(() -> new JournalCopy(source, target).write(existing));
        } catch (IOException e) {
            throw new JournalFolder(target).inaccessible("written", e);
        } finally {
            copier.stop();
        }
    }

    @Override
    public synchronized void warmUp() {
        requireReady();
        try {
            thread().call(() -> {
                Path scratch = Files.createTempDirectory("tailwatch");
                try (Segments segments = new Segments(new JournalFolder(scratch), 1, 0)) {
                    segments.append(RecordPart.HEADER_BYTES);
                    return scratch;
                } finally {
                    IoUtil.delete(scratch.toFile(), true);
                }
            });
        } catch (IOException noScratchFolder) {
            // The first opening then takes longer.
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

    private interface SourceOpener {
        JournalSource open(JournalFolder folder) throws IOException;
    }

    private static JournalSource read(Path path, SourceOpener opener) {
        JournalFolder folder = new JournalFolder(path);
        try {
            return opener.open(folder);
        } catch (IOException e) {
            throw folder.inaccessible("read", e);
        }
    }

    private void requireReady() {
        if (closed) {
            throw new JournalException(JournalException.Reason.UNAVAILABLE, "the journal bundle has stopped");
        }
        ChronicleSetup.prepare();
    }

    private JournalThread thread() {
        JournalThread serving = Objects.requireNonNullElseGet(
                thread, () -> new JournalThread(ownsChronicle ? ChronicleSetup::release : () -> {}));
        thread = serving;
        return serving;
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
            folder.writeFormat(RecordPart.FORMAT);
        }
        Tail tail = Tail.read(folder);
        JournalThread serving = thread();
        return serving.open(() -> new FolderSink(spec, lock, tail, serving, free, onFault));
    }
}
