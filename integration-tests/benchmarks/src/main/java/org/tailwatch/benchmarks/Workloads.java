package org.tailwatch.benchmarks;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import org.HdrHistogram.Histogram;
import org.tailwatch.api.BookConfig;

/** What the measures share. It uses only the first release's API, so that it runs on that release's jars too. */
final class Workloads {
    static final int WINDOW_BARS = 4_000;
    static final double NS_PER_US = 1e3;
    // Longer than the fit lane's pause between two looks at its queue.
    private static final long QUIET_NS = TimeUnit.MILLISECONDS.toNanos(3);

    private static final int MOST_ROUNDS = 12;
    private static final double QUIET_COMPILER_SHARE = 0.2;

    private Workloads() {}

    /** Every analytic, with its default keys. */
    static BookConfig.Builder withDefaults(BookConfig.Builder book) {
        BookConfig.Builder keys = BookConfig.builder("book");
        book.build().keys().forEach((key, value) -> {
            if (!key.equals("multijump.bandwidth")) {
                keys.set(key, value);
            }
        });
        return keys;
    }

    static Thread threadNamed(String name) {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Lets the fits keep up, as they do when bars are minutes apart. */
    static void awaitIdle(Thread fitLane) {
        for (long busyNs = System.nanoTime(); System.nanoTime() - busyNs < QUIET_NS; ) {
            busyNs = fitLane.getState() == Thread.State.RUNNABLE && isInFit(fitLane) ? System.nanoTime() : busyNs;
        }
    }

    private static boolean isInFit(Thread fitLane) {
        // A lane that only looks at its queue is back asleep at once.
        for (long startNs = System.nanoTime(); System.nanoTime() - startNs < QUIET_NS / 30; ) {
            if (fitLane.getState() != Thread.State.RUNNABLE) {
                return false;
            }
        }
        return true;
    }

    static void repeat(Runnable work, int times) {
        for (int i = 0; i < times; i++) {
            work.run();
        }
    }

    /** Repeats a round of measuring until the compiler has had little to do during one, and gives that round's figure. */
    static double onceCompiled(DoubleSupplier round) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        for (int tries = 1; ; tries++) {
            long compiledMs = compiler.getTotalCompilationTime();
            long startNs = System.nanoTime();
            double figure = round.getAsDouble();
            double share = (compiler.getTotalCompilationTime() - compiledMs) * 1e6 / (System.nanoTime() - startNs);
            if (tries == MOST_ROUNDS || (tries > 1 && share < QUIET_COMPILER_SHARE)) {
                return figure;
            }
        }
    }

    static long timeNs(Runnable work) {
        long startNs = System.nanoTime();
        work.run();
        return System.nanoTime() - startNs;
    }

    static Histogram newHistogram() {
        return new Histogram(TimeUnit.MINUTES.toNanos(10), 3);
    }

    static double usedMegabytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() / 1e6;
    }

    /** In the form that {@link Build#measure} reads. */
    static void report(String figure, double value) {
        System.out.println(figure + "=" + value);
    }
}
