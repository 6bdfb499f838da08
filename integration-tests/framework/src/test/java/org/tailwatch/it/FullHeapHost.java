package org.tailwatch.it;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.Engine;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.Signal;
import org.tailwatch.api.monitor.Monitor;
import org.tailwatch.host.felix.FelixHost;

/** For a JVM with a small heap. Its analytic fills that on each lane in turn, and it is freed half a second later. */
final class FullHeapHost implements ReadingListener {
    private final AtomicReference<String> fillsIn = new AtomicReference<>("");
    private volatile Object[] hoard;
    private volatile boolean isFull;
    private int readings;
    private double fits;
    private int days;

    public static void main(String[] args) throws Exception {
        new FullHeapHost().run();
    }

    private void run() throws Exception {
        try (FelixHost felix = FelixHost.start()) {
            FittingAnalytic.register(felix, () -> fillIf("onBar"), () -> fillIf("compute"), () -> {});
            Engine engine = felix.service(Engine.class);
            RingBook book = engine.openRing(BookConfig.builder("desk")
                    .symbols("A")
                    .set("analytics", "fitting")
                    .set("journal.dir", "journal")
                    .build());
            for (String stage : List.of("onBar", "compute")) {
                goOnUntilAFit(engine, book);
                Bar bar = HostFaultsIT.day(days++);
                long halfSecondNs = TimeUnit.MILLISECONDS.toNanos(500);
                LockSupport.parkNanos(1);
                fillsIn.set(stage);
                book.offer(bar);
                while (!isFull) {
                    LockSupport.parkNanos(1_000_000);
                }
                LockSupport.parkNanos(halfSecondNs);
                hoard = null;
                isFull = false;
                goOnUntilAFit(engine, book);
                System.out.println("after " + stage + ": "
                        + felix.service(Monitor.class).health().status());
            }
            System.out.println("planted: " + System.getProperty("planted"));
        }
    }

    private void goOnUntilAFit(Engine engine, RingBook book) {
        double before = fits;
        for (int tries = 0;
                fits < before + 2 || book.journal().orElseThrow().fault().isPresent();
                tries++) {
            if (tries > 5_000) {
                throw new IllegalStateException("no fit comes");
            }
            book.offer(HostFaultsIT.day(days++));
            while (readings < days) {
                engine.poll(this, 1);
            }
            LockSupport.parkNanos(5_000_000);
        }
    }

    private void fillIf(String stage) {
        if (fillsIn.compareAndSet(stage, "")) {
            for (int size = 1 << 16; ; size /= 2) {
                try {
                    while (true) {
                        Object[] more = new Object[size];
                        more[0] = hoard;
                        hoard = more;
                    }
                } catch (OutOfMemoryError full) {
                    if (size == 1) {
                        isFull = true;
                        throw full;
                    }
                }
            }
        }
    }

    @Override
    public void onReading(Reading reading) {
        readings++;
        fits = reading.valueOr("fits", fits);
    }

    @Override
    public void onSignal(Signal signal) {}
}
