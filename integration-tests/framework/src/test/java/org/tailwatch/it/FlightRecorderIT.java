package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Engine;
import org.tailwatch.api.SignalListener;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.reference.SimulatedFeed;

/** A recording that is started while the engine runs in Felix, as {@code jcmd} would start it. */
@Timeout(60)
class FlightRecorderIT {
    private static final Duration SLOW = Duration.ofMillis(3);
    private static final int BARS_PER_ROUND = 200;
    private static final int SLOW_EVERY = 50;
    private static final int MAX_ROUNDS = 40;

    private final SimulatedFeed feed = new SimulatedFeed(2, 300, 1);
    private long sent;

    @TempDir
    Path folder;

    @Test
    void fitsSnapshotsAndSlowBarsAreRecordedWithNoGarbageOnTheLaneAndNoLeak() throws Exception {
        Path file = folder.resolve("recording.jfr");
        Instant start = Instant.now();
        try (FelixHost felix = FelixHost.start();
                Recording recording = new Recording()) {
            List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
            runUntilARoundAllocatesNothing(felix, recording);
            LifeCycleIT.uninstall(felix, name -> true, loaders);
            LifeCycleIT.assertCollected(loaders, Bundles.tailwatch().size());
            recording.dump(file);
        }

        assertThat(events(file, "tailwatch.SlowBar"))
                .allMatch(bar -> bar.getDuration("took").compareTo(Duration.ofMillis(1)) >= 0)
                .filteredOn(bar -> bar.getLong("sequence") % SLOW_EVERY == SLOW_EVERY - 1)
                .hasSize((int) sent / SLOW_EVERY)
                .allSatisfy(bar -> {
                    assertThat(bar.getString("universe")).isEqualTo("desk");
                    assertThat(bar.getDuration("took")).isGreaterThanOrEqualTo(SLOW);
                    assertThat(bar.getInstant("began")).isBetween(start, bar.getStartTime());
                });
        assertThat(events(file, "tailwatch.Fit"))
                .hasSize((int) sent / SLOW_EVERY)
                .allSatisfy(fit -> {
                    assertThat(fit.getString("analytic")).isEqualTo("slow");
                    assertThat(fit.getString("subject")).contains("desk");
                    assertThat(fit.getDuration()).isGreaterThan(SLOW.dividedBy(2));
                    assertThat(fit.getThread().getJavaName()).startsWith("tailwatch-fit");
                })
                .filteredOn(fit -> !fit.getBoolean("hasResult"))
                .hasSize(1);
        List<RecordedEvent> snapshots = events(file, "tailwatch.Snapshot");
        try (Stream<Path> files = Files.list(folder.resolve("journal"))) {
            assertThat(files.filter(each -> each.getFileName().toString().startsWith("snapshot-")))
                    .isNotEmpty()
                    .allSatisfy(saved -> assertThat(snapshots).anySatisfy(snapshot -> {
                        assertThat(saved.toString()).contains("-bar" + (snapshot.getLong("sequence") + 1) + "-");
                        assertThat(Files.size(saved) - snapshot.getLong("size")).isBetween(0L, 100L);
                    }));
        }
    }

    private void runUntilARoundAllocatesNothing(FelixHost felix, Recording recording) {
        felix.context().registerService(AnalyticProvider.class, new SlowAnalytic(), null);
        Engine engine = felix.context().getService(felix.context().getServiceReference(Engine.class));
        DirectBook book = engine.openDirect(feed.book("desk", 200)
                .set("analytics", "slow")
                .set("fit.wait", true)
                .set("history.bars", 200)
                .set("journal.dir", folder.resolve("journal"))
                .set("journal.snapshot.bars", BARS_PER_ROUND / 2)
                .build());
        recording.start();
        long allocated = -1;
        for (int round = 0; round < MAX_ROUNDS && allocated != 0; round++) {
            long before = Allocations.bytesOf(Thread.currentThread());
            for (int bar = 0; bar < BARS_PER_ROUND; bar++, sent++) {
                book.onBar(feed.next(), SignalListener.IGNORE);
            }
            allocated = Allocations.bytesOf(Thread.currentThread()) - before;
        }
        assertThat(allocated).isZero();
    }

    static List<RecordedEvent> events(Path recording, String name) throws IOException {
        return RecordingFile.readAllEvents(recording).stream()
                .filter(event -> event.getEventType().getName().equals(name))
                .toList();
    }

    /** Now and then it has the bar wait for a slow fit, the first of which fails. */
    private final class SlowAnalytic implements AnalyticProvider, Fit {
        private int fits;

        @Override
        public String name() {
            return "slow";
        }

        @Override
        public Analytic create(AnalyticContext context) {
            FitHandle fit = context.fit(this);
            return bar -> {
                if (sent % SLOW_EVERY == SLOW_EVERY - 1) {
                    fit.request();
                }
            };
        }

        @Override
        public void capture() {}

        @Override
        public double[] compute() {
            long startNs = System.nanoTime();
            while (System.nanoTime() - startNs < SLOW.toNanos()) {
                Thread.onSpinWait();
            }
            if (fits++ == 0) {
                throw new ArithmeticException("a fit that fails");
            }
            return new double[0];
        }

        @Override
        public void install(double[] result) {}
    }
}
