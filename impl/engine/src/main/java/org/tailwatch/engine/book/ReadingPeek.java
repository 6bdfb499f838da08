package org.tailwatch.engine.book;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.VarHandle;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.engine.output.Frame;

/** Lets another thread copy a book's reading, without a lock and without ever seeing half a bar. */
final class ReadingPeek {
    private static final long PATIENCE_NS = TimeUnit.SECONDS.toNanos(1);
    private static final long PAUSE_NS = TimeUnit.MICROSECONDS.toNanos(100);

    // Odd during an event.
    private final AtomicLong version = new AtomicLong();
    // A book that is never idle for long enough fills this in itself.
    private final AtomicReference<@Nullable Frame> wanted = new AtomicReference<>();
    private volatile @Nullable Frame delivered;
    private @Nullable Frame frame;

    void beginWrite() {
        version.setOpaque(version.getPlain() + 1);
        VarHandle.storeStoreFence();
    }

    void endWrite(Frame current) {
        if (frame != current) {
            frame = current;
        }
        if (wanted.get() != null) {
            Frame copy = wanted.getAndSet(null);
            if (copy != null && copy.columnSet() == current.columnSet()) {
                copy.copyFrom(current);
                delivered = copy;
            }
        }
        version.setRelease(version.getPlain() + 1);
    }

    synchronized Optional<Reading> copy() {
        long deadlineNs = System.nanoTime() + PATIENCE_NS;
        while (System.nanoTime() - deadlineNs < 0) {
            long before = version.getAcquire();
            Frame source = requireNonNull(frame);
            Frame copy = new Frame(source.book(), source.columnSet(), ValueStatus.ABSENT);
            copy.copyFrom(source);
            VarHandle.acquireFence();
            if (before % 2 == 0 && version.get() == before) {
                return Optional.of(copy);
            }
            delivered = null;
            wanted.set(copy);
            LockSupport.parkNanos(PAUSE_NS);
            if (delivered == copy) {
                return Optional.of(copy);
            }
        }
        return Optional.empty();
    }
}
