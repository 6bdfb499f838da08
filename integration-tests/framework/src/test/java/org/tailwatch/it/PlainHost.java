package org.tailwatch.it;

import java.time.Duration;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.SignalListener;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.embedded.Services;
import org.tailwatch.engine.EmbeddedEngine;

/** A host with no framework. Its argument, if it has one, is a folder for a journal. */
final class PlainHost {
    private PlainHost() {}

    public static void main(String[] args) {
        BookConfig.Builder keys = BookConfig.builder("plain")
                .symbols("A", "B")
                .bar(Duration.ofHours(1))
                .set(
                        "analytics",
                        "var,multijump,har,selfexciting,breaks,"
                                + Services.analytic("mvar").name())
                .set("fit.wait", true);
        if (args.length > 0) {
            keys.set("journal.dir", args[0]);
        }
        try (EmbeddedEngine engine = EmbeddedEngine.start()) {
            DirectBook book = engine.openDirect(keys.build());
            for (int hour = 0; hour < 50; hour++) {
                double[] prices = {100 + hour % 3, 100 + hour % 2};
                book.onBar(new Bar().set(Duration.ofHours(hour).toMillis(), prices), SignalListener.IGNORE);
            }
            System.out.println("bars=" + engine.monitor().counter(Counter.BARS) + " errors="
                    + engine.monitor().counter(Counter.ERRORS) + " journal="
                    + book.journal().isPresent());
        }
    }
}
