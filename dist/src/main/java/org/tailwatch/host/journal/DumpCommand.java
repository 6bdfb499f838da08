package org.tailwatch.host.journal;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.journal.JournalEntry;
import org.tailwatch.api.journal.JournalService;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Times;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code journal dump} command. It streams, since a journal can be larger than the heap. */
@Command(name = "dump", description = "List a journal's records, one to a line, with every number in full.")
final class DumpCommand implements Callable<Integer> {
    private static final List<String> KINDS = List.of(
            "open",
            "limits",
            "attach",
            "detach",
            "bar",
            "history",
            "position",
            "day_close",
            "fit",
            "signal",
            "snapshot",
            "keys",
            "book_open",
            "book_close",
            "instruments",
            "action",
            "note",
            "acknowledge",
            "raise",
            "order",
            "cancel",
            "batch",
            "clock",
            "reading",
            "bar_refused",
            "lost");
    private static final String LINE = "%10s %10s %-9s %s";

    @Parameters(paramLabel = "DIR", description = "The journal's folder.")
    private Path folder = Path.of("");

    @Option(
            names = "--kind",
            split = ",",
            paramLabel = "KIND",
            description =
                    "Only these of open, limits, attach, detach, bar, history, position, day_close, fit, signal, snapshot, keys, book_open, book_close, instruments, action, note, acknowledge, raise, order, cancel, batch, clock, reading, bar_refused and lost.")
    private List<String> kinds = new ArrayList<>();

    @Option(
            names = "--results",
            description = "Show the numbers of each fitted model, and not just how many there are.")
    private boolean showsResults;

    @Mixin
    private Console console = new Console();

    private final Gson gson =
            new GsonBuilder().serializeNulls().disableHtmlEscaping().create();
    private long printed;

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        if (!KINDS.containsAll(kinds)) {
            throw new BadInputException(
                    "--kind " + String.join(",", kinds) + ": expected some of " + String.join(", ", KINDS));
        }
        try (FelixHost felix = FelixHost.start()) {
            felix.service(JournalService.class).dump(folder, this::print).forEach(console::warn);
        }
        if (console.isJson()) {
            console.out().println(printed == 0 ? "{\"records\": []}" : System.lineSeparator() + "]}");
        }
        return 0;
    }

    private void print(JournalEntry entry) {
        if (!kinds.isEmpty() && !kinds.contains(entry.kind())) {
            return;
        }
        PrintWriter out = console.out();
        Map<String, @Nullable Object> fields = shown(entry.fields());
        if (console.isJson()) {
            out.print((printed == 0 ? "{\"records\": [" : ",") + System.lineSeparator());
            out.print(gson.toJson(new Line(entry.number(), entry.bars(), entry.kind(), fields)));
        } else {
            if (printed == 0) {
                out.println(String.format(Locale.ROOT, LINE, "record", "bars", "kind", "content"));
            }
            out.println(String.format(
                    Locale.ROOT,
                    LINE,
                    entry.number(),
                    entry.bars(),
                    entry.kind(),
                    Console.printable(gson.toJson(fields))));
        }
        printed++;
    }

    private record Line(long record, long bars, String kind, Map<String, @Nullable Object> content) {}

    private Map<String, @Nullable Object> shown(Map<String, Object> fields) {
        Map<String, @Nullable Object> shown = new LinkedHashMap<>();
        if (fields.get("endTimeMs") instanceof Long timeMs && fields.get("offsetSeconds") instanceof Integer offset) {
            shown.put(
                    "time",
                    Math.abs((long) offset) <= ZoneOffset.MAX.getTotalSeconds()
                            ? Times.iso(timeMs, offset)
                            : timeMs + " ms, offset " + offset + " s");
        }
        fields.forEach((name, value) -> {
            if (name.equals("result") && !showsResults && value instanceof List<?> numbers) {
                shown.put("numbers", numbers.size());
            } else if (!name.equals("endTimeMs") && !name.equals("offsetSeconds")) {
                shown.put(name, asJson(value));
            }
        });
        return shown;
    }

    /** A missing number is null, and an infinite one, which JSON lacks, is text. */
    private static @Nullable Object asJson(Object value) {
        if (value instanceof Double number && !Double.isFinite(number)) {
            return number.isNaN() ? null : number.toString();
        }
        if (value instanceof Map<?, ?> map) {
            Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
            map.forEach((key, each) -> copy.put(key, asJson(each)));
            return copy;
        }
        return value instanceof List<?> list
                ? list.stream().map(DumpCommand::asJson).toList()
                : value;
    }
}
