package org.tailwatch.journal;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;
import org.tailwatch.engine.store.JournalSink;
import org.tailwatch.engine.store.JournalSource;
import org.tailwatch.engine.store.JournalSpec;
import org.tailwatch.engine.store.Patience;

/**
 * One open journal. The book's thread offers to its buffer; all else runs on the journal's thread. After most faults it
 * tries again, with the parts safe in the buffer. It stops for good only when the folder can no longer be trusted.
 */
final class FolderSink implements JournalSink {
    private static final long CLOSING_PATIENCE_MS = 30_000;
    private static final long RETRY_NS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final long SNAPSHOT_RETRY_NS = TimeUnit.MINUTES.toNanos(10);
    private static final int BYTES_PER_MB_SHIFT = 20;
    private static final String CLOSED = "the journal is closed";
    private static final String UNTOLD = "the heap is full";

    private final JournalSpec spec;
    private final JournalFolder folder;
    private final WriterLock lock;
    private final List<String> notes;
    private final JournalThread thread;
    private final LongSupplier freeBytes;
    private final Consumer<String> onFault;
    private final MappedBuffer buffer;
    private final ForcedMark forcedMark;
    private final Segments segments;
    private final FileWatch files;
    private volatile boolean closing;
    private volatile boolean closed;
    private volatile long snapshotsResumeNs = System.nanoTime();
    private volatile @Nullable String fault;
    private volatile long forcedBars;
    private volatile long safeEnd;
    private boolean broken;
    private boolean hasMissedSnapshot;
    private long forcedEnd;
    private long forcedAtNs = System.nanoTime();
    private long watchedAtNs = System.nanoTime();
    private long failedAtNs;

    /** On the journal's thread: starts a segment after the tail, with what only the old buffer had. */
    FolderSink(
            JournalSpec spec,
            WriterLock lock,
            Tail tail,
            JournalThread thread,
            LongSupplier freeBytes,
            Consumer<String> onFault)
            throws IOException {
        this.spec = spec;
        this.lock = lock;
        this.thread = thread;
        this.freeBytes = freeBytes;
        this.onFault = onFault;
        folder = new JournalFolder(spec.folder());
        notes = tail.notes();
        files = new FileWatch(folder, tail.segments(), new SnapshotFiles(folder).deleteFrom(tail.end()));
        List<RecordPart> rescued =
                tail.parts().subList(tail.inSegment(), tail.parts().size());
        long serial = 1;
        if (!tail.segments().isEmpty()) {
            JournalFolder.Segment last = tail.segments().get(tail.segments().size() - 1);
            serial = last.serial() + 1;
            folder.forceQueue(last);
        }
        forcedMark = new ForcedMark(folder);
        Segments begun = null;
        try {
            begun = new Segments(folder, serial, tail.end() - rescued.size());
            for (RecordPart part : rescued) {
                begun.part().put(0, part.whole(), 0, part.whole().limit());
                begun.append(part.whole().limit());
            }
            begun.current().force();
            forcedMark.write(tail.end());
            // In this order a journal always has a buffer or an end, so a lost buffer shows.
            buffer = new MappedBuffer(folder, spec.bufferBytes(), tail.end());
            folder.deleteEnd();
        } catch (IOException | RuntimeException | Error e) {
            CloseHelper.quietCloseAll(begun, forcedMark);
            throw e;
        }
        segments = begun;
        files.add(segments.current().file());
        forcedEnd = tail.end();
        safeEnd = forcedEnd;
    }

    /** Why the disk is too full for this much more, if it is. */
    static Optional<String> shortage(JournalSpec spec, long freeBytes) {
        return freeBytes >= spec.minFreeBytes()
                ? Optional.empty()
                : Optional.of(spec.folder() + ": the disk is full: " + (Math.max(0, freeBytes) >> BYTES_PER_MB_SHIFT)
                        + " MB would be free, and journal.min.free.mb is "
                        + (spec.minFreeBytes() >> BYTES_PER_MB_SHIFT));
    }

    @Override
    public List<String> notes() {
        return notes;
    }

    @Override
    public void claimFormat() {
        try {
            if (folder.readFormat() < RecordPart.FORMAT) {
                folder.writeFormat(RecordPart.FORMAT);
            }
        } catch (IOException e) {
            throw folder.inaccessible("written", e);
        }
    }

    @Override
    public long nextNumber() {
        return buffer.nextNumber();
    }

    @Override
    public long wholeRecordsEnd() {
        return buffer.wholeRecordsEnd();
    }

    @Override
    public boolean offer(DirectBuffer source, int offset, int length, boolean more, long bars) {
        return !closing && buffer.offer(source, offset, length, more, bars);
    }

    @Override
    public boolean hasRoom() {
        return !closing && buffer.hasRoom();
    }

    @Override
    public @Nullable ByteBuffer claimSnapshotBuffer() {
        return System.nanoTime() - snapshotsResumeNs >= 0 && fault == null
                ? thread.snapshotBuffer().claim(this)
                : null;
    }

    @Override
    public void commitSnapshot(long number, long bars, long endTimeMs) {
        thread.snapshotBuffer().commit(number, bars, endTimeMs);
    }

    @Override
    public void returnSnapshotBuffer(long neededBytes) {
        thread.snapshotBuffer().giveBack(neededBytes);
    }

    @Override
    public void wake() {
        thread.wake();
    }

    @Override
    public long forcedBars() {
        return forcedBars;
    }

    @Override
    public boolean isForced() {
        return safeEnd >= buffer.nextNumber();
    }

    @Override
    public @Nullable String fault() {
        String current = fault;
        return current == null && closing ? CLOSED : current;
    }

    @Override
    public void close() {
        closing = true;
    }

    @Override
    public void awaitClosed() {
        wake();
        if (!Patience.await(() -> closed, CLOSING_PATIENCE_MS)) {
            onFault.accept(folder.path() + ": the disk does not answer, so the journal is still being closed");
        }
    }

    boolean isClosing() {
        return closing;
    }

    /** Moves parts to the queue, and forces them when that is due. */
    void serve() {
        try {
            if (System.nanoTime() - watchedAtNs >= WriterLock.REFRESH_NS) {
                watchedAtNs = System.nanoTime();
                keepFolder();
            }
            if (!broken
                    && (fault == null || System.nanoTime() - failedAtNs >= RETRY_NS)
                    && drain()
                    && segments.isFull()) {
                roll();
            }
        } catch (Throwable cause) {
            pause(cause);
        }
        if (!broken
                && safeEnd < buffer.nextNumber()
                && TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - forcedAtNs) >= spec.forceIntervalMs()) {
            force();
        }
    }

    /** The records before a snapshot reach the disk first, so that it never stands for ones that were lost. */
    void storeSnapshot(JournalSource.Snapshot snapshot, ByteBuffer state) {
        try {
            if (closed || !drain() || freeBytes.getAsLong() - state.limit() < spec.minFreeBytes() || !force()) {
                return;
            }
            SnapshotFiles snapshots = new SnapshotFiles(folder);
            snapshots.write(snapshot, state, RecordPart.FORMAT);
            hasMissedSnapshot = false;
            files.onSnapshot();
            if (spec.retainMs() != JournalSpec.NEVER) {
                if (segments.canRoll()) {
                    roll();
                }
                snapshots.retain(spec.retainMs());
            }
        } catch (Throwable cause) {
            missSnapshot(cause.toString());
        }
    }

    /** The heap may be full only for a moment, but each try costs the JVM a full collection. */
    void putOffSnapshots(long neededBytes) {
        snapshotsResumeNs = System.nanoTime() + SNAPSHOT_RETRY_NS;
        missSnapshot("no room on the heap for " + neededBytes + " bytes");
    }

    /** Parts that the queue could not take stay in the buffer's file, for the next opening. */
    void finish() {
        try (lock;
                forcedMark) {
            boolean complete;
            try (segments) {
                buffer.shut();
                complete = drainUnlessFailing() && force();
                if (!complete) {
                    buffer.force();
                }
            } finally {
                buffer.unmap();
            }
            if (complete) {
                folder.writeEnd(segments.endNumber());
                Files.delete(folder.buffer());
                if (segments.current().bytes() == 0) {
                    folder.discard(segments.current().segment());
                }
            }
        } catch (Throwable cause) {
            pause(cause);
        } finally {
            closed = true;
        }
    }

    private boolean drainUnlessFailing() {
        try {
            return drain();
        } catch (IOException e) {
            pause(e);
            return false;
        }
    }

    /** Returns whether the queue has all that was in the buffer. */
    private boolean drain() throws IOException {
        if (broken || (buffer.isEmpty() && fault == null)) {
            return !broken;
        }
        long free = freeBytes.getAsLong() - spec.bufferBytes();
        if (free < spec.minFreeBytes()) {
            failedAtNs = System.nanoTime();
            // A folder that has gone has no free space either.
            if (keepFolder() && fault == null) {
                report(shortage(spec, free).orElseThrow());
            }
            return false;
        }
        if (segments.current().isInDoubt()) {
            if (!segments.isFull()) {
                breakDown("Chronicle failed in the middle of a record");
                return false;
            }
            roll();
        }
        if (!broken) {
            buffer.drainTo(segments);
            fault = null;
        }
        return !broken;
    }

    /** What the queue cannot take yet is forced where it lies, in the buffer. */
    private boolean force() {
        try {
            if (!keepFolder()) {
                return false;
            }
            if (forcedEnd < segments.endNumber()) {
                segments.current().force();
                forcedMark.write(segments.endNumber());
                forcedEnd = segments.endNumber();
            }
            if (forcedEnd > safeEnd) {
                forcedBars = segments.bars();
                safeEnd = forcedEnd;
            }
            if (fault != null && safeEnd < buffer.nextNumber()) {
                long end = buffer.nextNumber();
                long bars = buffer.bars();
                buffer.force();
                forcedBars = bars;
                safeEnd = end;
            }
            forcedAtNs = System.nanoTime();
        } catch (IOException | UncheckedIOException cause) {
            // The system may have dropped the pages, and would report a second try as a success.
            breakDown("forcing failed with " + cause);
        }
        return !broken;
    }

    private void roll() throws IOException {
        if (force()) {
            segments.roll();
            files.add(segments.current().file());
        }
    }

    /** Returns whether the files are still there, and still this writer's. */
    private boolean keepFolder() throws IOException {
        File missing = broken ? null : files.findMissing();
        if (missing != null) {
            breakDown("its files are gone: " + missing + " has been deleted or moved");
        } else if (!lock.refreshIfDue() && !broken) {
            breakDown("another process has taken its lock");
        }
        return !broken;
    }

    private void missSnapshot(String cause) {
        if (!hasMissedSnapshot) {
            hasMissedSnapshot = true;
            onFault.accept(folder.path() + ": a snapshot failed with " + cause
                    + "; records go on, and a recovery will take longer");
        }
    }

    private void pause(Throwable cause) {
        failedAtNs = System.nanoTime();
        if (fault == null) {
            fault = UNTOLD;
            report(folder.path() + ": writing failed with " + cause + "; it goes on once that is cured");
        }
    }

    /** Nothing more is taken, so the buffer keeps its copy of whatever the queue may have lost. */
    private void breakDown(String reason) {
        broken = true;
        buffer.shut();
        report(folder.path() + ": " + reason + "; cure that, and open the book again");
    }

    private void report(String reason) {
        fault = reason;
        onFault.accept(reason);
    }
}
