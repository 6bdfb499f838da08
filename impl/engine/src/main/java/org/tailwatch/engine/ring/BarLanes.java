package org.tailwatch.engine.ring;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.engine.config.EngineSpec;
import org.tailwatch.engine.store.Patience;
import org.tailwatch.engine.support.Counters;

/**
 * An engine's bar lanes. A ring universe stays on the lane that had the fewest when it opened. Each lane is started
 * with its first, so that a host of direct universes pays for no rings and no spinning thread.
 */
public final class BarLanes implements AutoCloseable {
    private static final long CLOSING_PATIENCE_MS = 5_000;

    private final EngineSpec spec;
    private final Counters counters;
    private volatile BarLane[] lanes = {};
    private int nextToPoll;

    public BarLanes(EngineSpec spec, Counters counters) {
        this.spec = spec;
        this.counters = counters;
    }

    /** The lane for a universe that is about to open. */
    public synchronized BarLane choose() {
        Optional<BarLane> lightest = Stream.of(lanes).min(Comparator.comparingInt(BarLane::universeCount));
        if (lightest.isPresent() && (lightest.get().universeCount() == 0 || lanes.length == spec.barLanes())) {
            return lightest.get();
        }
        BarLane added = new BarLane(spec, counters, lanes.length == 0 ? "" : "-" + (lanes.length + 1));
        lanes = Stream.concat(Stream.of(lanes), Stream.of(added)).toArray(BarLane[]::new);
        return added;
    }

    /** Each call begins with another lane, so that a busy one cannot use up every limit. */
    public int poll(ReadingListener listener, int limit) {
        BarLane[] started = lanes;
        int first = nextToPoll;
        nextToPoll = first + 1 < started.length ? first + 1 : 0;
        int taken = 0;
        for (int k = 0; k < started.length; k++) {
            taken += started[(first + k) % started.length].poll(listener, limit - taken);
        }
        return taken;
    }

    /** Of all the rings together. */
    public long depth(Counter counter) {
        return Stream.of(lanes).mapToLong(lane -> lane.depth(counter)).sum();
    }

    /** Gives closed universes a few seconds to work off their bars and get the verdict on their last day. */
    public void awaitClosedUniverses() {
        Patience.await(() -> Stream.of(lanes).noneMatch(BarLane::isRetiring), CLOSING_PATIENCE_MS);
    }

    @Override
    public void close() {
        Stream.of(lanes).forEach(BarLane::close);
    }
}
