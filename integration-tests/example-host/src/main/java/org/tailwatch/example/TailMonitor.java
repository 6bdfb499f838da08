package org.tailwatch.example;

import java.time.Duration;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.Columns;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Engine;
import org.tailwatch.api.Order;
import org.tailwatch.api.Reading;
import org.tailwatch.api.SignalListener;
import org.tailwatch.api.analytic.AnalyticProvider;

@Component(service = TailMonitor.class)
public final class TailMonitor {
    private final DirectBook book;
    private final Bar bar = new Bar();
    private final Order order = new Order();

    @Activate
    public TailMonitor(@Reference Engine engine, @Reference(target = "(name=mvar)") AnalyticProvider mvar) {
        book = engine.openDirect(BookConfig.builder("banks")
                .symbols("GS", "JPM")
                .position("JPM", 2_500_000)
                .limit("joint", Columns.MVAR_MEAN_LOSS, 50_000)
                .bar(Duration.ofMinutes(5))
                .build());
    }

    /** What both positions lose at least, in their own standard deviations, on one bar in a hundred. */
    public double onBar(long endTimeMs, double[] prices, SignalListener alerts) {
        Reading reading = book.onBar(bar.set(endTimeMs, prices), alerts);
        return reading.mvar().nextCutoffOr(Double.POSITIVE_INFINITY);
    }

    /** Whether a switch from one bank into the other stays within the limit, or at least helps. */
    public boolean maySwitch(long nowMs, double amount) {
        order.set(Order.NO_ID, nowMs).amount("JPM", -amount).amount("GS", amount);
        return book.check(order).verdict().passes();
    }

    @Deactivate
    void close() {
        book.close();
    }
}
