package org.tailwatch.journal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.agrona.CloseHelper;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.MessageHandler;
import org.jspecify.annotations.Nullable;
import org.tailwatch.engine.store.JournalSink;
import org.tailwatch.engine.store.JournalSource;
import org.tailwatch.engine.store.JournalSpec;

/** One open journal. The book's thread offers to its buffer; all else runs on the journal's thread. */
final class FolderSink implements JournalSink {
    private static final long SEGMENT_BYTES = 16L << 20;
    private static final long CLOSING_PATIENCE_MS = 30_000;
    private static final int BYTES_PER_MB_SHIFT = 20;
    private static final String CLOSED = "the journal is closed";

    private final JournalSpec spec;
    private final JournalFolder folder;
    private final WriterLock lock;
    private final List<String> notes;
    private final JournalThread thread;
    private final LongSupplier freeBytes;
    private final Consumer<String> onFault;
    private final MappedBuffer buffer;
    private final ForcedMark forcedMark;
    private final ByteBuffer part = ByteBuffer.allocate(RecordPart.MAX_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final MessageHandler onPart = this::append;
    private final CountDownLatch closed = new CountDownLatch(1);

    private volatile boolean closing;
    private volatile boolean takesSnapshots = true;
    private volatile @Nullable String fault;
    private volatile long forcedBars;

    private SegmentWriter writer;
    private boolean broken;
    private long queuedEnd;
    private long queuedBars;
    private boolean endsWholeRecord = true;
    private long forcedEnd;
    private long forcedAtNs = System.nanoTime();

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
        SnapshotFiles snapshots = new SnapshotFiles(folder);
        for (JournalSource.Snapshot snapshot : snapshots.list()) {
            if (snapshot.number() >= tail.end()) {
                snapshots.delete(snapshot);
            }
        }
        List<RecordPart> rescued =
                tail.parts().subList(tail.inSegment(), tail.parts().size());
        long serial = 1;
        if (!tail.segments().isEmpty()) {
            JournalFolder.Segment last = tail.segments().get(tail.segments().size() - 1);
            serial = last.serial() + 1;
            forceQueue(last);
        }
        forcedMark = new ForcedMark(folder);
        SegmentWriter first = null;
        try {
            first = new SegmentWriter(folder.segment(serial, tail.end() - rescued.size()), part.array());
            rescued.forEach(first::append);
            first.force();
            forcedMark.write(tail.end());
            folder.deleteEnd();
            buffer = new MappedBuffer(folder.buffer(), spec.bufferBytes(), tail.end());
        } catch (IOException | RuntimeException e) {
            CloseHelper.quietCloseAll(first, forcedMark);
            throw e;
        }
        writer = first;
        queuedEnd = tail.end();
        forcedEnd = queuedEnd;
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
                folder.writeFormat();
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
    public @Nullable ByteBuffer claimSnapshotBuffer() {
        return takesSnapshots && fault == null ? thread.snapshotBuffer().claim(this) : null;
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
        try {
            if (!closed.await(CLOSING_PATIENCE_MS, TimeUnit.MILLISECONDS)) {
                onFault.accept(folder.path() + ": the disk does not answer, so the journal is still being closed");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    boolean isClosing() {
        return closing;
    }

    /** Moves parts to the queue, and forces them when that is due. */
    void serve() {
        try {
            if (drain() && writer.bytes() >= SEGMENT_BYTES) {
                roll();
            }
            if (!broken
                    && forcedEnd < queuedEnd
                    && TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - forcedAtNs) >= spec.forceIntervalMs()) {
                force();
            }
        } catch (Throwable cause) {
            breakDown(cause);
        }
    }

    /** The records before a snapshot reach the disk first, so that it never stands for ones that were lost. */
    void storeSnapshot(JournalSource.Snapshot snapshot, ByteBuffer state) {
        try {
            if (closed.getCount() == 0 || !drain() || freeBytes.getAsLong() - state.limit() < spec.minFreeBytes()) {
                return;
            }
            force();
            SnapshotFiles snapshots = new SnapshotFiles(folder);
            snapshots.write(snapshot, state);
            if (spec.retainMs() != JournalSpec.NEVER) {
                roll();
                snapshots.retain(spec.retainMs());
            }
        } catch (Throwable cause) {
            breakDown(cause);
        }
    }

    void giveUpSnapshots(String reason) {
        takesSnapshots = false;
        onFault.accept(folder.path() + ": " + reason + "; records go on, and a recovery will take longer");
    }

    /** Parts that the queue could not take stay in the buffer's file, for the next opening. */
    void finish() {
        try (lock;
                forcedMark) {
            boolean complete = false;
            try {
                buffer.shut();
                complete = drain();
                if (complete) {
                    force();
                } else {
                    buffer.force();
                }
            } finally {
                buffer.unmap();
                writer.close();
            }
            if (complete) {
                folder.writeEnd(queuedEnd);
                Files.delete(folder.buffer());
                if (writer.bytes() == 0) {
                    folder.discard(writer.segment());
                }
            }
        } catch (Throwable cause) {
            breakDown(cause);
        } finally {
            closed.countDown();
        }
    }

    /** Returns whether the queue has all that was in the buffer. A full disk would corrupt it, hence the guard. */
    private boolean drain() {
        if (broken || buffer.isEmpty()) {
            return !broken;
        }
        long free = freeBytes.getAsLong() - spec.bufferBytes();
        if (free < spec.minFreeBytes()) {
            if (fault == null) {
                report(shortage(spec, free).orElseThrow());
            }
            return false;
        }
        fault = null;
        buffer.drain(onPart);
        return true;
    }

    private void append(int messageType, MutableDirectBuffer source, int index, int length) {
        source.getBytes(index, part.array(), 0, length);
        writer.append(length);
        queuedEnd = RecordPart.numberAt(part, 0) + 1;
        queuedBars = RecordPart.barsAt(part, 0);
        endsWholeRecord = !RecordPart.hasMoreAt(part, 0);
    }

    private void force() throws IOException {
        writer.force();
        forcedMark.write(queuedEnd);
        forcedEnd = queuedEnd;
        forcedBars = queuedBars;
        forcedAtNs = System.nanoTime();
    }

    private void roll() throws IOException {
        if (endsWholeRecord && writer.bytes() > 0) {
            force();
            writer.close();
            writer = new SegmentWriter(folder.segment(writer.segment().serial() + 1, queuedEnd), part.array());
        }
    }

    /** A killed process may have left it unforced. */
    private void forceQueue(JournalFolder.Segment segment) throws IOException {
        Optional<Path> file = folder.queueFile(segment);
        if (file.isPresent()) {
            try (FileChannel channel = FileChannel.open(file.get(), StandardOpenOption.WRITE)) {
                channel.force(false);
            }
        }
    }

    /** Nothing more is taken, so the buffer keeps its copy of whatever the queue may have lost. */
    private void breakDown(Throwable cause) {
        broken = true;
        buffer.shut();
        report(folder.path() + ": writing failed with " + cause + "; cure that, and open the book again");
    }

    private void report(String reason) {
        fault = reason;
        onFault.accept(reason);
    }
}
