package org.tailwatch.container;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.Engine;
import org.tailwatch.api.OfferStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.Signal;
import org.tailwatch.api.journal.JournalReport;
import org.tailwatch.api.journal.JournalService;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.api.monitor.Monitor;

/** Journals a ring book, restarts an analytic under it, and recovers it. In a shell it is {@code host:apply FOLDER}. */
@Component(
        service = UnaryOperator.class,
        property = {"osgi.command.scope=host", "osgi.command.function=apply"})
public final class ContainerHost implements UnaryOperator<String> {
    private static final int BARS_PER_DAY = 40;
    private static final int BARS_PER_STAGE = 60 * BARS_PER_DAY;

    private final BundleContext context;
    private final Engine engine;
    private final JournalService journals;
    private final Monitor monitor;

    @Activate
    public ContainerHost(
            BundleContext context,
            @Reference Engine engine,
            @Reference JournalService journals,
            @Reference Monitor monitor) {
        this.context = context;
        this.engine = engine;
        this.journals = journals;
        this.monitor = monitor;
    }

    /** Returns one line that sums up all that happened. It leaves the book open, for the shell commands to show. */
    @Override
    public String apply(String folder) {
        BookConfig config = BookConfig.builder("desk")
                .symbols("A", "B", "C")
                .bar(Duration.ofMinutes(5))
                .set("multijump.bandwidth", 4)
                .set("limit.day.metric", "var_day")
                .set("limit.day.breach", 1)
                .set("fit.wait", true)
                .set("journal.dir", folder)
                .set("journal.snapshot.bars", 1_000)
                .build();
        Feed feed = new Feed();
        try (RingBook book = engine.openRing(config)) {
            feed.runStage(book);
            restart("org.tailwatch.har");
            feed.runStage(book);
        }
        RingBook recovered = engine.openRing(config);
        feed.runStage(recovered);
        JournalReport report = journals.verify(Path.of(folder));
        return "RESULT readings=" + feed.readings + " forecasts=" + feed.forecasts + " recovered="
                + recovered.journal().orElseThrow().recoveredBars() + " errors=" + monitor.counter(Counter.ERRORS)
                + " differences=" + report.differences() + " hash=" + report.stateHash();
    }

    private void restart(String symbolicName) {
        try {
            for (Bundle bundle : context.getBundles()) {
                if (symbolicName.equals(bundle.getSymbolicName())) {
                    bundle.stop();
                    bundle.start();
                }
            }
        } catch (BundleException e) {
            throw new IllegalStateException(e);
        }
    }

    private final class Feed implements ReadingListener {
        private final Random random = new Random(1);
        private final double[] prices = {100, 100, 100};
        private long readings;
        private long forecasts;

        void runStage(RingBook book) {
            long end = readings + BARS_PER_STAGE;
            for (long bar = readings; bar < end; bar++) {
                double common = random.nextDouble() - 0.5;
                Arrays.setAll(prices, i -> prices[i] * (1 + 0.002 * (common + random.nextDouble() - 0.5)));
                long endMs = Duration.ofDays(bar / BARS_PER_DAY)
                        .plusMinutes(5 * (1 + bar % BARS_PER_DAY))
                        .toMillis();
                while (book.offer(new Bar().set(endMs, prices)) == OfferStatus.BACK_PRESSURED) {
                    engine.poll(this, 100);
                }
            }
            while (readings < end) {
                engine.poll(this, 100);
            }
        }

        @Override
        public void onReading(Reading reading) {
            readings++;
            forecasts += reading.status("har_A").hasValue() ? 1 : 0;
        }

        @Override
        public void onSignal(Signal signal) {}
    }
}
