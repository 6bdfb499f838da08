package org.tailwatch.host.input;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarBuilder;
import org.tailwatch.api.BarStatus;
import org.tailwatch.host.error.BadInputException;

/** Makes longer bars of rows, be they bars or ticks, with the {@link BarBuilder} that a host would use. */
final class Resampling implements RowSource {
    private static final long DAY_MS = Duration.ofDays(1).toMillis();
    private static final long LEAST_PATIENCE_MS = Duration.ofMinutes(1).toMillis();

    private final Lookahead rows;
    private final long barMs;
    private final Consumer<String> warnings;
    private final BarBuilder builder;
    private final Deque<PriceRow> bars = new ArrayDeque<>();
    private @Nullable PriceRow latest;

    Resampling(RowSource source, int width, Duration bar, Consumer<String> warnings) {
        this.warnings = warnings;
        rows = new Lookahead(source);
        barMs = bar.toMillis();
        builder = new BarBuilder(width, bar, this::onBar);
    }

    @Override
    public @Nullable PriceRow next() {
        while (bars.isEmpty() && rows.peek() != null) {
            take(requireNonNull(rows.next()));
        }
        if (bars.isEmpty()) {
            builder.flush();
        }
        return bars.poll();
    }

    private void take(PriceRow row) {
        if (row.prices().length == 0) {
            throw new BadInputException(row.explain(BarStatus.WRONG_PRICE_COUNT, List.of(), 0));
        }
        // Ticks come a little out of order. A file that goes back by more is not sorted.
        if (latest != null && row.endTimeMs() < latest.endTimeMs() - Math.max(barMs, LEAST_PATIENCE_MS)) {
            throw new BadInputException(row.explain(BarStatus.EARLIER_TIME, List.of(), latest.line()));
        }
        for (int i = 0; i < row.prices().length; i++) {
            // A leap in time is believed when it is given again. If it was wrong, the next row says so.
            if (!Double.isNaN(row.prices()[i]) && tick(row, i) == BarBuilder.TickStatus.TOO_FAR_AHEAD) {
                tick(row, i);
            }
        }
        if (latest != null && !row.hasPrice()) {
            builder.advanceTo(row.endTimeMs() - 1);
        }
        latest = latest == null || row.endTimeMs() >= latest.endTimeMs() ? row : latest;
    }

    private BarBuilder.TickStatus tick(PriceRow row, int index) {
        BarBuilder.TickStatus status = builder.tick(row.endTimeMs(), row.offsetSeconds(), index, row.prices()[index]);
        if (status == BarBuilder.TickStatus.INVALID) {
            warnings.accept(row.file() + ", row " + row.line() + ": a price is infinite, and is left out");
        }
        return status;
    }

    /** A daily bar is stamped with its own date. */
    private void onBar(Bar bar) {
        PriceRow last = requireNonNull(latest);
        bars.add(new PriceRow(
                last.file(),
                last.line(),
                bar.endTimeMs() - (barMs == DAY_MS ? DAY_MS : 0),
                bar.offsetSeconds(),
                IntStream.range(0, bar.priceCount()).mapToDouble(bar::price).toArray()));
    }
}
