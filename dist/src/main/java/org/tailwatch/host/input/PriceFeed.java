package org.tailwatch.host.input;

import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** The rows of one or more price files, joined by time. Files may hold different periods or different symbols. */
public final class PriceFeed implements AutoCloseable {
    private static final int ROWS_TO_FIND_BAR_LENGTH = 2_000;

    private final List<Path> paths;
    private final List<Source> sources = new ArrayList<>();
    private final Deque<PriceRow> readAhead = new ArrayDeque<>();
    private List<String> selected = List.of();
    private long bytesRead;

    private static final class Source {
        final PriceFile file;
        int[] columns = {};

        @Nullable
        PriceRow head;

        Source(PriceFile file) {
            this.file = file;
        }
    }

    /** Opens the files. A time with no offset is taken to be in the zone. */
    PriceFeed(List<Path> paths, ZoneId zone) {
        this.paths = paths;
        try {
            paths.forEach(path -> sources.add(new Source(new PriceFile(path, zone, bytes -> bytesRead += bytes))));
        } catch (BadInputException e) {
            close();
            throw e;
        }
    }

    /** Every symbol in the files, in order of first appearance. */
    List<String> symbols() {
        return sources.stream()
                .flatMap(source -> source.file.symbols().stream())
                .distinct()
                .toList();
    }

    /** Chooses the prices that each row will hold. It comes before the first row. */
    void select(List<String> wanted) {
        for (String symbol : wanted) {
            if (!symbols().contains(symbol)) {
                throw new BadInputException(
                        name() + ": no column is named '" + symbol + "'; there are " + String.join(", ", symbols()));
            }
        }
        selected = wanted;
        for (Source source : sources) {
            source.columns =
                    wanted.stream().mapToInt(source.file.symbols()::indexOf).toArray();
            source.head = source.file.next(source.columns);
        }
        PriceRow row;
        while (readAhead.size() < ROWS_TO_FIND_BAR_LENGTH && (row = join()) != null) {
            readAhead.add(row);
        }
        if (readAhead.isEmpty()) {
            throw new BadInputException(name() + ": there is a header but no prices");
        }
        long[] gapsMs = gapsMs();
        if (2 * Arrays.stream(gapsMs).filter(gap -> gap < 0).count() > gapsMs.length + 1) {
            throw new BadInputException(name() + ": the rows run from newest to oldest; sort them oldest first");
        }
    }

    /** The most common gap among the first rows, and of equally common ones the shortest. */
    Optional<Duration> barLength() {
        double[] gapsMs =
                Arrays.stream(gapsMs()).filter(gap -> gap > 0).asDoubleStream().toArray();
        return Arrays.stream(StatUtils.mode(gapsMs))
                .mapToObj(gap -> Duration.ofMillis((long) gap))
                .findFirst();
    }

    /** The next row, or null at the end. */
    public @Nullable PriceRow next() {
        return readAhead.isEmpty() ? join() : readAhead.remove();
    }

    public long bytesRead() {
        return bytesRead;
    }

    public long totalBytes() {
        return paths.stream().mapToLong(path -> path.toFile().length()).sum();
    }

    /** The files, for a message. */
    public String name() {
        return paths.stream().map(Path::toString).collect(Collectors.joining(", "));
    }

    @Override
    public void close() {
        sources.forEach(source -> source.file.close());
    }

    private long[] gapsMs() {
        long[] timesMs = readAhead.stream().mapToLong(PriceRow::endTimeMs).toArray();
        return IntStream.range(1, timesMs.length)
                .mapToLong(i -> timesMs[i] - timesMs[i - 1])
                .toArray();
    }

    /** Takes the earliest time's row from each file that has one. Disorder within a file is left for the book to refuse. */
    private @Nullable PriceRow join() {
        long earliestMs = Long.MAX_VALUE;
        for (Source source : sources) {
            earliestMs = source.head == null ? earliestMs : Math.min(earliestMs, source.head.endTimeMs());
        }
        PriceRow joined = null;
        for (Source source : sources) {
            PriceRow head = source.head;
            if (head != null && head.endTimeMs() == earliestMs) {
                joined = joined == null ? head : merge(joined, head);
                source.head = source.file.next(source.columns);
            }
        }
        return joined;
    }

    private PriceRow merge(PriceRow first, PriceRow second) {
        if (first.prices().length == 0 || second.prices().length == 0) {
            return first.prices().length == 0 ? first : second;
        }
        for (int i = 0; i < selected.size(); i++) {
            double price = second.prices()[i];
            if (Double.isNaN(first.prices()[i])) {
                first.prices()[i] = price;
            } else if (!Double.isNaN(price) && price != first.prices()[i]) {
                throw new BadInputException(second.file() + ", row " + second.line() + ": the price of "
                        + selected.get(i) + " differs from that in " + first.file() + ", row " + first.line());
            }
        }
        return first;
    }
}
