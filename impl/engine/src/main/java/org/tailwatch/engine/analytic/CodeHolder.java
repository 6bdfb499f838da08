package org.tailwatch.engine.analytic;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;

/**
 * Keeps a universe's analytics alive. The bar lane holds on to the {@link #current} list for the length of an event, so an
 * analytic whose bundle stops leaves between two events, and an idle universe holds none of its classes.
 */
public final class CodeHolder {
    /** A list that is never changed, with the number of departures before it. */
    public static final class Held {
        private final List<AnalyticCode> codes;
        private final int departures;

        private Held(List<AnalyticCode> codes, int departures) {
            this.codes = codes;
            this.departures = departures;
        }

        public int departures() {
            return departures;
        }
    }

    private volatile Held held = new Held(List.of(), 0);

    public Held current() {
        return held;
    }

    /** Takes over from the analytics, which hold their own code only while they are being prepared. */
    public synchronized void add(Collection<RunningAnalytic> analytics) {
        keep(Stream.concat(held.codes.stream(), analytics.stream().flatMap(analytic -> analytic.takeCode().stream())));
    }

    /** Lets go of the analytics whose provider has gone. */
    public synchronized void dropGone() {
        keep(held.codes.stream());
    }

    public synchronized void dropAll() {
        held = new Held(List.of(), held.departures);
    }

    private void keep(Stream<AnalyticCode> codes) {
        List<AnalyticCode> inUse = codes.filter(code -> code.analytic != null).toList();
        List<AnalyticCode> present =
                inUse.stream().filter(code -> !code.presence.isGone()).toList();
        held = new Held(present, held.departures + (present.size() < inUse.size() ? 1 : 0));
    }
}
