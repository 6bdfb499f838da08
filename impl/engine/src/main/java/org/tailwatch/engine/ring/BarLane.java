package org.tailwatch.engine.ring;

import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.agrona.concurrent.Agent;
import org.agrona.concurrent.AgentRunner;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.engine.config.EngineSpec;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.store.Daemons;
import org.tailwatch.engine.support.Counters;
import org.tailwatch.engine.support.FaultSite;

/** An engine's one thread for ring universes. It goes round their rings, so one that is not polled holds up no other. */
public final class BarLane implements AutoCloseable {
    private static final long CLOSING_PATIENCE_NS = TimeUnit.SECONDS.toNanos(5);

    private final EngineSpec spec;
    private final Counters counters;
    private final AgentRunner runner;
    private volatile RingPair[] pairs = {};
    private volatile @Nullable RingPair ofEngine;

    public BarLane(EngineSpec spec, Counters counters) {
        this.spec = spec;
        this.counters = counters;
        Agent agent = new Work();
        runner = new AgentRunner(
                spec.newIdleStrategy(), new FaultSite("the bar lane", counters::onError)::report, null, agent);
        Daemons.start(agent.roleName(), runner);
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
    public int poll(ReadingListener listener, int limit) {
        RingPair shared = ofEngine;
        return shared == null ? 0 : shared.poll(listener, limit);
    }

    /** Of all the rings together. */
    public long depth(Counter counter) {
        RingPair shared = ofEngine;
        return Stream.of(pairs)
                .filter(pair -> pair == shared || !pair.isFinished())
                .mapToLong(pair -> pair.depth(counter))
                .sum();
    }

    /** Gives closed universes a few seconds to work off their bars and get the verdict on their last day. */
    public void awaitClosedUniverses() {
        long deadlineNs = System.nanoTime() + CLOSING_PATIENCE_NS;
        while (Stream.of(pairs).anyMatch(RingPair::isRetiring) && System.nanoTime() - deadlineNs < 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
    }

    /** Stops the lane. The readings it has made can still be polled, since the rings are freed only as garbage. */
    @Override
    public void close() {
        runner.close();
        // A runner that is closed before its thread has begun never calls its agent.
        Stream.of(pairs).filter(pair -> !pair.isFinished()).forEach(RingPair::finish);
    }

    private final class Work implements Agent {
        @Override
        public String roleName() {
            return "tailwatch-bar-lane";
        }

        @Override
        public int doWork() {
            int work = 0;
            for (RingPair pair : pairs) {
                work += pair.doWork();
            }
            if (work > 0) {
                // An analytic may have set the flag, which the runner would take for an order to stop.
                Thread.interrupted();
            }
            return work;
        }

        @Override
        public void onClose() {
            Stream.of(pairs).forEach(RingPair::finish);
        }
    }
}
