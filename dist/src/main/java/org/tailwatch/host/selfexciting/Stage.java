package org.tailwatch.host.selfexciting;

import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Progress;

/** Shows how far some passes over days have come: as a bar on a terminal, and elsewhere as a line now and then. */
final class Stage implements IntConsumer, AutoCloseable {
    private static final long LINE_EVERY_NS = TimeUnit.SECONDS.toNanos(5);

    private final boolean hasTerminal = Boolean.getBoolean("tailwatch.terminal");
    private final Console console;
    private final String task;
    private final int days;
    private final Progress bar;
    private int pass;
    private long reportedAtNs = System.nanoTime();

    Stage(Console console, String task, int days) {
        this.console = console;
        this.task = task;
        this.days = days;
        bar = Progress.ofDays(console.err(), hasTerminal, task, days);
    }

    /** Takes the days that are done in this pass. */
    @Override
    public void accept(int done) {
        pass += done == 1 ? 1 : 0;
        bar.reach(done);
        if (!hasTerminal && System.nanoTime() - reportedAtNs > LINE_EVERY_NS) {
            reportedAtNs = System.nanoTime();
            console.warn(task + ": " + (pass > 1 ? "pass " + pass + ", " : "") + done + " of " + days + " days");
        }
    }

    @Override
    public void close() {
        bar.close();
    }
}
