package org.tailwatch.engine.ring;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.agrona.BitUtil;
import org.agrona.BufferUtil;
import org.agrona.collections.Int2ObjectHashMap;
import org.agrona.concurrent.ManyToOneConcurrentLinkedQueue;
import org.agrona.concurrent.OneToOneConcurrentArrayQueue;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.ManyToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.OneToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.engine.config.EngineSpec;
import org.tailwatch.engine.output.ReadingShape;
import org.tailwatch.engine.support.Counters;
import org.tailwatch.engine.support.Log;
import org.tailwatch.engine.universe.UniverseCore;

/**
 * A bar ring and the reading ring that its results go to, with the universes that use them. Each lane has one pair for
 * those that the engine polls, and a universe that polls for itself has its own.
 */
public final class RingPair {
    private static final long PAUSE_NS = TimeUnit.MICROSECONDS.toNanos(100);

    private static final long WATCH_NS = TimeUnit.MILLISECONDS.toNanos(10);

    private static final int CLAIM_PATIENCE_TICKS = 1_000;
    private static final long LAST_FIT_PATIENCE_NS = TimeUnit.SECONDS.toNanos(5);

    private record Retirement(int id, RingTarget target, long lastRingPosition, long sinceNs) {}

    /** A caller's wish to have the lane stand still once it has read up to a position. */
    private static final class Pause {
        final long position;
        volatile boolean isGranted;

        Pause(long position) {
            this.position = position;
        }
    }

    private final RingBuffer barRing;
    private final RingBuffer readingRing;
    private final ReadingWriter writer;
    private final ReadingPoller poller;
    private final BarReader reader;
    private final ClaimWatch claims;
    private final boolean servesOneUniverse;
    private final AtomicInteger lastId = new AtomicInteger();
    private final Queue<RingTarget> withComputedFits = new ManyToOneConcurrentLinkedQueue<>();
    private final Queue<Retirement> retirements = new ManyToOneConcurrentLinkedQueue<>();
    private final Map<Integer, RingTarget> targets = new ConcurrentHashMap<>();
    // Copied on each change, so that the lane looks a universe up without a lock or a boxed key.
    private volatile Int2ObjectHashMap<RingTarget> targetsForLane = new Int2ObjectHashMap<>();
    // The same as a list, with gaps where universes have gone.
    private volatile @Nullable RingTarget[] watched = {};
    private long nextWatchNs = System.nanoTime();
    private volatile @Nullable Pause pause;
    private volatile boolean isBlocked;
    private volatile boolean isFinished;

    private RingPair(EngineSpec spec, Counters counters, boolean servesOneUniverse) {
        this.servesOneUniverse = servesOneUniverse;
        barRing = new ManyToOneRingBuffer(allocate(spec.barRingBytes()));
        readingRing = new OneToOneRingBuffer(allocate(spec.readingRingBytes()));
        Queue<Object> subjects =
                new OneToOneConcurrentArrayQueue<>(spec.readingRingBytes() / ReadingWriter.SMALLEST_MESSAGE_BYTES);
        writer = new ReadingWriter(readingRing, subjects);
        poller = new ReadingPoller(readingRing, subjects, barRing, counters);
        reader = new BarReader(barRing, writer, poller, id -> requireNonNull(targetsForLane.get(id)));
        claims = new ClaimWatch(barRing, CLAIM_PATIENCE_TICKS);
    }

    static RingPair ofEngine(EngineSpec spec, Counters counters) {
        return new RingPair(spec, counters, false);
    }

    static RingPair ofOneUniverse(EngineSpec spec, Counters counters) {
        return new RingPair(spec, counters, true);
    }

    public RingBuffer barRing() {
        return barRing;
    }

    /** Checks that the bars and signals of so many instruments fit the rings. */
    public void requireRoomFor(String universe, int width) {
        if (BarWriter.barBytes(width) > barRing.maxMsgLength()) {
            throw new ConfigException("a bar of " + universe
                    + " does not fit the bar ring; raise the engine's ring.bar.bytes from " + barRing.capacity());
        }
        if (ReadingWriter.maxSignalBytes(width) > readingRing.maxMsgLength()) {
            throw tooLarge("a signal of " + universe);
        }
    }

    public void requireRoomFor(ReadingShape reading) {
        if (ReadingWriter.maxReadingBytes(reading) > readingRing.maxMsgLength()) {
            throw tooLarge("a reading of '" + reading.name() + "', with "
                    + reading.columns().size() + " columns,");
        }
    }

    /** Makes a universe known to the lane, and returns the id that its messages carry. Only retiring it is rid of it. */
    public synchronized int add(RingTarget target) {
        int id = lastId.incrementAndGet();
        targets.put(id, target);
        Int2ObjectHashMap<RingTarget> copy = new Int2ObjectHashMap<>();
        copy.putAll(targets);
        targetsForLane = copy;
        watched = targets.values().toArray(RingTarget[]::new);
        return id;
    }

    /** From the fit lane. */
    public void onFitComputed(RingTarget target) {
        if (target.belongsToLane()) {
            withComputedFits.add(target);
        }
    }

    /** From any thread: drops a closed universe once the messages so far have been read. */
    public void retire(int id, RingTarget target) {
        retirements.add(new Retirement(id, target, barRing.producerPosition(), System.nanoTime()));
    }

    /** Runs work on the caller's thread, after the messages so far and before any later one. Other pairs go on meanwhile. */
    public synchronized void whilePaused(Runnable work) {
        Pause wanted = new Pause(barRing.producerPosition());
        pause = wanted;
        try {
            while (!wanted.isGranted && !isFinished) {
                LockSupport.parkNanos(PAUSE_NS);
            }
            work.run();
        } finally {
            pause = null;
        }
    }

    public int poll(ReadingListener listener, int limit) {
        return poller.poll(listener, limit, isFinished ? writer : null);
    }

    /** 0 for a counter that is not about a ring. */
    public long depth(Counter counter) {
        return counter == Counter.BAR_RING_BYTES
                ? barRing.size()
                : counter == Counter.READING_RING_BYTES ? readingRing.size() : 0;
    }

    /** From any thread: whether closed universes still have results to come, and there is room for them. */
    boolean isRetiring() {
        return !retirements.isEmpty() && !isBlocked;
    }

    int universeCount() {
        return targets.size();
    }

    /** Whether the lane has let go of it. What it still holds can be polled. */
    boolean isFinished() {
        return isFinished;
    }

    /** On the bar lane. */
    int doWork() {
        Pause wanted = pause;
        if (isFinished || (wanted != null && wanted.isGranted)) {
            return 0;
        }
        // Taking no bar while results are waiting is what carries back-pressure to the producers. But a host that
        // waits for a pause, or has closed its only universe, may well not be polling.
        boolean blocks = !writer.flush() && wanted == null && !(servesOneUniverse && !retirements.isEmpty());
        if (blocks != isBlocked) {
            isBlocked = blocks;
        }
        if (wanted != null && barRing.consumerPosition() >= wanted.position) {
            wanted.isGranted = true;
            return 1;
        }
        if (blocks) {
            return 0;
        }
        int read = reader.readOne();
        return read + installComputedFit() + (read > 0 ? 0 : watchClocks()) + retireNext();
    }

    /** On the bar lane, as it stops. */
    void finish() {
        // A read can find only padding, or a claim that its producer is still writing.
        long deadlineNs = System.nanoTime() + TimeUnit.SECONDS.toNanos(5);
        while (pause == null
                && !isFinished
                && writer.flush()
                && barRing.size() > 0
                && System.nanoTime() - deadlineNs < 0) {
            reader.readOne();
        }
        if (!isFinished && barRing.size() > 0) {
            Log.warning("the engine stopped with a reading ring full: some queued bars have no reading");
        }
        targets.values().forEach(target -> target.core().close());
        poller.logFaultTotal();
        isFinished = true;
    }

    private int installComputedFit() {
        RingTarget target = withComputedFits.poll();
        if (target == null) {
            return 0;
        }
        if (!target.core().isClosed()) {
            pollFits(target.core());
        }
        return 1;
    }

    /** A bar that waits in the ring is not overdue, so the clocks are read only when that is empty. */
    private int watchClocks() {
        if (System.nanoTime() - nextWatchNs < 0) {
            return 0;
        }
        nextWatchNs = System.nanoTime() + WATCH_NS;
        if (barRing.size() > 0) {
            if (claims.onTick()) {
                Log.error("an offer to the bar ring was begun and never finished, and has been passed over", null);
            }
            return 0;
        }
        int work = 0;
        for (RingTarget target : watched) {
            if (target != null
                    && target.belongsToLane()
                    && !target.core().isClosed()
                    && target.core().trading().needsPoll()) {
                pollFits(target.core());
                work++;
            }
        }
        return work;
    }

    private int retireNext() {
        Retirement next = retirements.peek();
        if (next == null || barRing.consumerPosition() < next.lastRingPosition()) {
            return 0;
        }
        UniverseCore core = next.target().core();
        if (next.target().belongsToLane()) {
            // The verdict on a day that closed before the universe did is still owed.
            if (core.hasDeparture()) {
                core.closeLog();
            }
            pollFits(core);
            if (core.owesDay() && System.nanoTime() - next.sinceNs() < LAST_FIT_PATIENCE_NS) {
                return 0;
            }
        }
        retirements.remove();
        core.close();
        targets.remove(next.id());
        targetsForLane.remove(next.id());
        @Nullable RingTarget[] all = watched;
        for (int k = 0; k < all.length; k++) {
            all[k] = all[k] == next.target() ? null : all[k];
        }
        isFinished = servesOneUniverse;
        return 1;
    }

    private void pollFits(UniverseCore core) {
        core.reachRingPosition(barRing.consumerPosition());
        core.pollFits(writer);
    }

    private ConfigException tooLarge(String message) {
        return new ConfigException(
                message + " does not fit the reading ring; raise the engine's ring.reading.bytes from "
                        + readingRing.capacity());
    }

    private static UnsafeBuffer allocate(int capacityBytes) {
        return new UnsafeBuffer(BufferUtil.allocateDirectAligned(
                capacityBytes + RingBufferDescriptor.TRAILER_LENGTH, BitUtil.CACHE_LINE_LENGTH));
    }
}
