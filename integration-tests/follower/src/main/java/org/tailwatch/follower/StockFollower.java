package org.tailwatch.follower;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptTailer;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import org.agrona.concurrent.UnsafeBuffer;
import org.tailwatch.follow.ColumnsDecoder;
import org.tailwatch.follow.MessageHeaderDecoder;
import org.tailwatch.follow.PartDecoder;
import org.tailwatch.follow.Period;
import org.tailwatch.follow.ReadingDecoder;
import org.tailwatch.follow.SignalDecoder;

/** Prints the signals of the journal that its first argument names, and one column of each bar's reading, until it is stopped. */
public final class StockFollower {
    private final File folder;
    private final String shownColumn;
    private final ByteArrayOutputStream record = new ByteArrayOutputStream();
    private final Map<String, List<String>> columnsByBook = new HashMap<>();

    private StockFollower(File folder, String shownColumn) {
        this.folder = folder;
        this.shownColumn = shownColumn;
    }

    public static void main(String[] args) {
        StockFollower follower = new StockFollower(new File(args[0]), args[1]);
        for (String segment = ""; ; ) {
            Optional<String> next = follower.segmentAfter(segment);
            if (next.isPresent()) {
                segment = next.get();
                follower.follow(segment);
            } else {
                pause();
            }
        }
    }

    /** A segment is finished once a later one has begun. */
    private void follow(String segment) {
        try (ChronicleQueue queue = SingleChronicleQueueBuilder.binary(new File(folder, segment))
                        .readOnly(true)
                        .build();
                ExcerptTailer tailer = queue.createTailer()) {
            for (boolean isFinished = false; !isFinished; pause()) {
                isFinished = segmentAfter(segment).isPresent();
                while (tailer.readBytes(bytes -> onPart(bytes.toByteArray()))) {}
            }
        }
        // A writer that was killed can leave half a record.
        record.reset();
    }

    private Optional<String> segmentAfter(String segment) {
        return Stream.of(Objects.requireNonNullElse(folder.list(), new String[0]))
                .filter(name -> name.startsWith("segment-") && name.compareTo(segment) > 0)
                .sorted()
                .filter(name -> hasExcerpt(new File(folder, name)))
                .findFirst();
    }

    /** A queue's file is all zeros until Chronicle has begun it. */
    private static boolean hasExcerpt(File segment) {
        for (File file :
                Objects.requireNonNullElse(segment.listFiles((parent, name) -> name.endsWith(".cq4")), new File[0])) {
            try (InputStream in = new FileInputStream(file)) {
                return in.read() > 0;
            } catch (IOException deletedMeanwhile) {
                return false;
            }
        }
        return false;
    }

    private void onPart(byte[] excerpt) {
        PartDecoder part = new PartDecoder()
                .wrap(new UnsafeBuffer(excerpt), 0, PartDecoder.BLOCK_LENGTH, PartDecoder.SCHEMA_VERSION);
        record.write(excerpt, PartDecoder.BLOCK_LENGTH, part.contentBytes());
        if (part.more() == 0) {
            if (part.format() > 1 && record.size() >= MessageHeaderDecoder.ENCODED_LENGTH) {
                onRecord(new UnsafeBuffer(record.toByteArray()));
            }
            record.reset();
        }
    }

    private void onRecord(UnsafeBuffer bytes) {
        MessageHeaderDecoder header = new MessageHeaderDecoder().wrap(bytes, 0);
        switch (header.templateId()) {
            case SignalDecoder.TEMPLATE_ID -> onSignal(new SignalDecoder().wrapAndApplyHeader(bytes, 0, header));
            case ColumnsDecoder.TEMPLATE_ID -> onColumns(new ColumnsDecoder().wrapAndApplyHeader(bytes, 0, header));
            case ReadingDecoder.TEMPLATE_ID -> onReading(new ReadingDecoder().wrapAndApplyHeader(bytes, 0, header));
            default -> {}
        }
    }

    private static void onSignal(SignalDecoder signal) {
        List<String> trades = new ArrayList<>();
        for (SignalDecoder.AdviceDecoder advice : signal.advice()) {
            double trade = advice.trade();
            trades.add(advice.symbol() + "=" + trade);
        }
        System.out.println(String.join(
                " ",
                "signal",
                signal.signalId() + " " + signal.endTimeMs() + " " + signal.value(),
                signal.book(),
                signal.kind(),
                signal.subject(),
                signal.detail(),
                trades.toString()));
    }

    private void onColumns(ColumnsDecoder message) {
        List<String> names = new ArrayList<>();
        message.names().forEach(column -> names.add(column.name()));
        message.symbols().forEach(ColumnsDecoder.SymbolsDecoder::sbeSkip);
        columnsByBook.put(message.book() + " " + message.period(), names);
    }

    private void onReading(ReadingDecoder reading) {
        Map<Integer, String> cells = new HashMap<>();
        reading.cells().forEach(cell -> cells.put(cell.column(), cell.value() + " " + cell.status()));
        int column = columnsByBook
                .getOrDefault(reading.book() + " " + reading.period(), List.of())
                .indexOf(shownColumn);
        if (reading.period() == Period.BAR && column >= 0) {
            System.out.println("reading " + reading.sequence() + " " + cells.getOrDefault(column, "0.0 OK"));
        }
    }

    private static void pause() {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
    }
}
