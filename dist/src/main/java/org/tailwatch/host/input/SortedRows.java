package org.tailwatch.host.input;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** Sorts any number of rows in a fixed amount of heap, by merging sorted runs from temporary files. Equal keys keep their order. */
final class SortedRows implements Closeable {
    private static final int RUN_BYTES = 8 << 20;
    private static final int ROW_BYTES = 100;

    /** The tag is the caller's own. */
    record Entry(long key, int tag, PriceRow row) {}

    private record Front(Entry entry, int run) {}

    private final Path source;
    private final List<Entry> unsorted = new ArrayList<>();
    private final List<DataInputStream> runs = new ArrayList<>();
    private final PriorityQueue<Front> fronts = new PriorityQueue<>(
            Comparator.comparingLong((Front front) -> front.entry.key).thenComparingInt(Front::run));
    private long unsortedBytes;
    private int taken;

    SortedRows(Path source) {
        this.source = source;
    }

    void add(Entry entry) {
        unsorted.add(entry);
        unsortedBytes += ROW_BYTES + (long) Double.BYTES * entry.row.prices().length;
        if (unsortedBytes > RUN_BYTES) {
            spill();
        }
    }

    /** Null at the end. Nothing is added after the first call. */
    @Nullable
    Entry next() {
        if (runs.isEmpty()) {
            return nextInMemory();
        }
        if (!unsorted.isEmpty()) {
            spill();
        }
        Front front = fronts.poll();
        if (front == null) {
            return null;
        }
        advance(front.run);
        return front.entry;
    }

    @Override
    public void close() {
        try {
            for (DataInputStream run : runs) {
                run.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private @Nullable Entry nextInMemory() {
        if (taken == 0) {
            unsorted.sort(Comparator.comparingLong(Entry::key));
        }
        return taken < unsorted.size() ? unsorted.get(taken++) : null;
    }

    private void spill() {
        unsorted.sort(Comparator.comparingLong(Entry::key));
        try {
            Path file = Files.createTempFile("tailwatch-rows", null);
            file.toFile().deleteOnExit();
            try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
                for (Entry entry : unsorted) {
                    write(entry, out);
                }
                out.writeInt(-1);
            }
            runs.add(new DataInputStream(
                    new BufferedInputStream(Files.newInputStream(file, StandardOpenOption.DELETE_ON_CLOSE))));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        unsorted.clear();
        unsortedBytes = 0;
        advance(runs.size() - 1);
    }

    private static void write(Entry entry, DataOutput out) throws IOException {
        out.writeInt(entry.row.prices().length);
        for (double price : entry.row.prices()) {
            out.writeDouble(price);
        }
        out.writeLong(entry.key);
        out.writeInt(entry.tag);
        out.writeLong(entry.row.line());
        out.writeLong(entry.row.endTimeMs());
        out.writeInt(entry.row.offsetSeconds());
    }

    private void advance(int run) {
        DataInput in = runs.get(run);
        try {
            int count = in.readInt();
            if (count >= 0) {
                double[] prices = new double[count];
                for (int i = 0; i < count; i++) {
                    prices[i] = in.readDouble();
                }
                fronts.add(new Front(
                        new Entry(
                                in.readLong(),
                                in.readInt(),
                                new PriceRow(source, in.readLong(), in.readLong(), in.readInt(), prices)),
                        run));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
