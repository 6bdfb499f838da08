package org.tailwatch.host.journal;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.journal.JournalService;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Times;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code journal follow} command. */
@Command(
        name = "follow",
        description =
                "Print a journal's signals, and its readings if it records them, as they come. With --json each is one line of JSON.")
final class FollowCommand implements Callable<Integer>, ReadingListener {
    private static final long EXIT_PATIENCE_MS = 5_000;

    @Parameters(paramLabel = "DIR", description = "The journal's folder.")
    private Path folder = Path.of("");

    @Option(
            names = "--from",
            paramLabel = "BAR",
            description = "The number of the first bar, or now. By default the oldest.")
    private String from = "0";

    @Option(names = "--columns", split = ",", paramLabel = "NAME", description = "Only these columns of each reading.")
    private List<String> columns = new ArrayList<>();

    @Option(names = "--signals-only", description = "Leave the readings out.")
    private boolean isSignalsOnly;

    @Option(
            names = "--idle",
            paramLabel = "DURATION",
            description =
                    "End when nothing has been printed for this long, such as PT10S. By default it goes on until it is stopped.")
    private @Nullable Duration idle;

    @Mixin
    private Console console = new Console();

    private final Gson gson =
            new GsonBuilder().serializeNulls().disableHtmlEscaping().create();
    private long printedAtNs;
    private volatile boolean isStopping;

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        if (!from.matches("now|\\d{1,18}")) {
            throw new BadInputException("--from " + from + ": expected the number of a bar, or now");
        }
        // Ctrl-C is the usual end, and the framework's folder has to go then too.
        CountDownLatch ended = new CountDownLatch(1);
        Thread onExit = new Thread(() -> awaitEnd(ended));
        Runtime.getRuntime().addShutdownHook(onExit);
        try (FelixHost felix = FelixHost.start()) {
            printedAtNs = System.nanoTime();
            felix.service(JournalService.class)
                    .follow(
                            folder,
                            from.equals("now") ? JournalService.FROM_NOW : Long.parseLong(from),
                            this,
                            this::goesOn);
        } finally {
            ended.countDown();
        }
        return 0;
    }

    @Override
    public void onSignal(Signal signal) {
        Map<String, @Nullable Object> content = new LinkedHashMap<>();
        content.put("id", signal.id());
        content.put("kind", signal.kind());
        content.put("subject", signal.subject());
        content.put("value", signal.value());
        content.put("detail", signal.detail().toString());
        if (signal.targetCount() > 0) {
            Map<String, @Nullable Double> trades = new LinkedHashMap<>();
            IntStream.range(0, signal.targetCount())
                    .forEach(i -> trades.put(
                            signal.targetSymbol(i), Double.isFinite(signal.trade(i)) ? signal.trade(i) : null));
            content.put("trades", trades);
        }
        print("signal", Times.iso(signal.endTimeMs(), signal.offsetSeconds()), signal.book(), content);
    }

    @Override
    public void onReading(Reading reading) {
        print("reading", reading);
    }

    @Override
    public void onDay(Reading day) {
        print("day", day);
    }

    private void print(String type, Reading reading) {
        if (isSignalsOnly) {
            return;
        }
        Map<String, @Nullable Double> values = new LinkedHashMap<>();
        Map<String, String> statuses = new LinkedHashMap<>();
        for (String column : columns.isEmpty() ? reading.columns() : columns) {
            ValueStatus status = reading.status(column);
            values.put(column, status.hasValue() ? reading.valueOr(column, 0) : null);
            if (status != ValueStatus.OK) {
                statuses.put(column, Console.nameOf(status));
            }
        }
        Map<String, @Nullable Object> content = new LinkedHashMap<>();
        content.put("sequence", reading.sequence());
        content.put("values", values);
        content.put("statuses", statuses);
        print(type, Times.iso(reading.endTimeMs(), reading.offsetSeconds()), reading.book(), content);
    }

    private void print(String type, String time, String book, Map<String, @Nullable Object> content) {
        Map<String, @Nullable Object> line = new LinkedHashMap<>();
        line.put("type", type);
        line.put("time", time);
        line.put("book", book);
        line.putAll(content);
        console.out()
                .println(
                        console.isJson()
                                ? gson.toJson(line)
                                : Console.printable(String.join("  ", time, type, book, gson.toJson(content))));
        printedAtNs = System.nanoTime();
    }

    /** Checking for an error also flushes. */
    private boolean goesOn() {
        return !console.out().checkError()
                && !isStopping
                && (idle == null
                        || Duration.ofNanos(System.nanoTime() - printedAtNs).compareTo(idle) < 0);
    }

    private void awaitEnd(CountDownLatch ended) {
        isStopping = true;
        try {
            ended.await(EXIT_PATIENCE_MS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
