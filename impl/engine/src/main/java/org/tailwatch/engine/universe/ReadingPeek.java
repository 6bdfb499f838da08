package org.tailwatch.engine.universe;

import java.lang.invoke.VarHandle;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.engine.store.Patience;

/** Lets another thread copy a reading, without a lock and without ever seeing half a bar. */
final class ReadingPeek {
    private static final long PATIENCE_NS = TimeUnit.SECONDS.toNanos(1);
    private static final long PAUSE_NS = TimeUnit.MICROSECONDS.toNanos(100);

    private record Request(Scope scope, Moment moment, Frame source, Frame copy) {}

    // Odd during an event.
    private final AtomicLong version = new AtomicLong();
    // A universe that is never idle for long enough fills this in itself.
    private final AtomicReference<@Nullable Request> wanted = new AtomicReference<>();
    private volatile @Nullable Frame delivered;
    // An event that has been waited for in vain. A scrape would otherwise wait a second for each of the books.
    private volatile long stuckVersion = -1;

    void beginWrite() {
        version.setOpaque(version.getPlain() | 1);
        VarHandle.storeStoreFence();
    }

    void endWrite() {
        if (wanted.get() != null) {
            Request request = wanted.getAndSet(null);
            if (request != null && request.source() == request.scope().barFrame(request.moment())) {
                request.copy().copyFrom(request.source());
                delivered = request.copy();
            }
        }
        version.setRelease((version.getPlain() | 1) + 1);
    }

    /** Whether the event that is under way does not end within a second. */
    boolean isStuck() {
        long seen = version.get();
        if (seen % 2 != 0
                && seen != stuckVersion
                && !Patience.await(() -> version.get() != seen, TimeUnit.NANOSECONDS.toMillis(PATIENCE_NS))) {
            stuckVersion = seen;
        }
        return seen == stuckVersion;
    }

    /** Nothing for a book that the bar lane has not yet adopted. */
    synchronized Optional<Frame> copy(Scope scope, Moment moment) {
        long deadlineNs = System.nanoTime() + PATIENCE_NS;
        while (System.nanoTime() - deadlineNs < 0 && version.get() != stuckVersion) {
            long before = version.getAcquire();
            Frame source = scope.barFrame(moment);
            if (source == null) {
                return Optional.empty();
            }
            Frame copy = source.newLike();
            copy.copyFrom(source);
            VarHandle.acquireFence();
            if (before % 2 == 0 && version.get() == before) {
                return Optional.of(copy);
            }
            delivered = null;
            wanted.set(new Request(scope, moment, source, copy));
            LockSupport.parkNanos(PAUSE_NS);
            if (delivered == copy) {
                return Optional.of(copy);
            }
        }
        return Optional.empty();
    }
}
