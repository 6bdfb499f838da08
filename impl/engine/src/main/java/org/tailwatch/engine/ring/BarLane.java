package org.tailwatch.engine.ring;

import java.util.Objects;
import java.util.stream.Stream;
import org.agrona.concurrent.IdleStrategy;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.engine.config.EngineSpec;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.store.Daemons;
import org.tailwatch.engine.store.Patience;
import org.tailwatch.engine.support.Counters;
import org.tailwatch.engine.support.FaultSite;
import org.tailwatch.engine.support.Log;

/** A thread for ring universes. It goes round their rings, so one that is not polled holds up no other. */
public final class BarLane implements AutoCloseable {

    private static final long STOP_PATIENCE_MS = 20_000;

    private final EngineSpec spec;
    private final Counters counters;
    private final FaultSite faults;
    private final Thread thread;
    private volatile boolean running = true;
    private volatile RingPair[] pairs = {};
    private volatile @Nullable RingPair ofEngine;

    BarLane(EngineSpec spec, Counters counters, String nameSuffix) {
        this.spec = spec;
        this.counters = counters;
        faults = new FaultSite("the bar lane", counters::onError);
        IdleStrategy idle = spec.newIdleStrategy();
        thread = Daemons.start("tailwatch-bar-lane" + nameSuffix, () -> run(idle));
    }

    /** The rings for a universe with these keys. Its own are served once they are {@linkplain #serve added}. */
    public synchronized RingPair ringsFor(UniverseSpec universe) {
        if (universe.hasOwnRings()) {
            return RingPair.ofOneUniverse(spec, counters);
        }
        RingPair shared = Objects.requireNonNullElseGet(ofEngine, () -> RingPair.ofEngine(spec, counters));
        ofEngine = shared;
        return shared;
    }

    public synchronized void serve(RingPair added) {
        pairs = Stream.concat(Stream.of(pairs).filter(pair -> !pair.isFinished()), Stream.of(added))
                .distinct()
                .toArray(RingPair[]::new);
    }

    /** Polls the rings of the universes that have none of their own. */
    int poll(ReadingListener listener, int limit) {
        RingPair shared = ofEngine;
        return shared == null ? 0 : shared.poll(listener, limit);
    }

    /** Of all the rings together. */
    long depth(Counter counter) {
        RingPair shared = ofEngine;
        return Stream.of(pairs)
                .filter(pair -> pair == shared || !pair.isFinished())
                .mapToLong(pair -> pair.depth(counter))
                .sum();
    }

    boolean isRetiring() {
        return Stream.of(pairs).anyMatch(RingPair::isRetiring);
    }

    int universeCount() {
        return Stream.of(pairs).mapToInt(RingPair::universeCount).sum();
    }

    /** Stops the lane. The readings it has made can still be polled, since the rings are freed only as garbage. */
    @Override
    public void close() {
        running = false;
        if (!Patience.awaitEnd(thread, STOP_PATIENCE_MS)) {
            thread.interrupt();
            Log.warning("the bar lane is still inside an analytic, and will end when that returns");
        }
    }

    /** Agrona's runner would end at an Error or an interrupt, and an analytic can cause either. */
    private void run(IdleStrategy idle) {
        while (running) {
            int work = 0;
            for (RingPair pair : pairs) {
                try {
                    work += pair.doWork();
                } catch (Throwable fault) {
                    faults.report(fault);
                }
            }
            Thread.interrupted();
            idle.idle(work);
        }
        for (RingPair pair : pairs) {
            try {
                pair.finish();
            } catch (Throwable fault) {
                faults.report(fault);
            }
        }
    }
}
