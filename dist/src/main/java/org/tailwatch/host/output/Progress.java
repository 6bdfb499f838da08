package org.tailwatch.host.output;

import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on the error stream. */
public final class Progress implements AutoCloseable {
    private static final int WIDTH_CHARS = 80;
    private static final int REFRESH_MS = 200;

    private final PrintWriter err;
    private final @Nullable ProgressBar bar;

    /** Counts bytes, and shows nothing unless it is visible. */
    public Progress(PrintWriter err, boolean visible, String task, long totalBytes) {
        this(err, visible, task, totalBytes, " KiB", 1024);
    }

    /** Counts days. */
    public static Progress ofDays(PrintWriter err, boolean visible, String task, long days) {
        return new Progress(err, visible, task, days, " days", 1);
    }

    private Progress(PrintWriter err, boolean visible, String task, long total, String unit, long unitSize) {
        this.err = err;
        bar = visible
                ? new ProgressBarBuilder()
                        .setTaskName(task)
                        .setInitialMax(total)
                        .setUnit(unit, unitSize)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(REFRESH_MS)
                        .setConsumer(new DelegatingProgressBarConsumer(
                                line -> err.append('\r').append(line).flush(), WIDTH_CHARS))
                        .build()
                : null;
    }

    public void reach(long count) {
        if (bar != null) {
            bar.stepTo(count);
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            err.println();
        }
    }
}
