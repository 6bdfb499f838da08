package org.tailwatch.example;

import java.time.Duration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Engine;
import org.tailwatch.api.Reading;
import org.tailwatch.api.SignalListener;
import org.tailwatch.api.analytic.AnalyticProvider;

@Component(service = TailMonitor.class)
public final class TailMonitor {
    private final DirectBook book;
    private final Bar bar = new Bar();

    @Activate
    public TailMonitor(@Reference Engine engine, @Reference(target = "(name=mvar)") AnalyticProvider mvar) {
        book = engine.openDirect(BookConfig.builder("banks")
                .symbols("GS", "JPM")
                .position("JPM", 2_500_000)
                .bar(Duration.ofMinutes(5))
                .build());
    }

    /** What both positions lose at least, in their own standard deviations, on one bar in a hundred. */
    public double onBar(long endTimeMs, double[] prices, SignalListener alerts) {
        Reading reading = book.onBar(bar.set(endTimeMs, prices), alerts);
        return reading.valueOr("mvar_next_cutoff", Double.POSITIVE_INFINITY);
    }

    @Deactivate
    void close() {
        book.close();
    }
}
