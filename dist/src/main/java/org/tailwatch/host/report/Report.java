package org.tailwatch.host.report;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.Gson;
import com.google.gson.JsonIOException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;
import org.tailwatch.host.output.Console;

/** Gathers a replay's results, and writes them as data into a page whose scripts put every name in as text. */
public final class Report implements ReadingListener {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final String DATA_SLOT = "/*{data}*/";
    private static final int MAX_OFFSET_CHANGES = 1_000;

    record NamedChart(String name, Extremes data) {}

    private final List<Part> parts;
    private final List<String> symbols;
    private final Map<String, Long> refusals = new TreeMap<>();
    // The second from which each offset from UTC holds.
    private final List<List<Long>> offsets = new ArrayList<>();
    private int offsetSeconds = Integer.MIN_VALUE;
    private long firstMs;
    private long lastMs;
    private long bars;
    private long staleBars;
    private long days;

    public Report(List<String> columns, List<String> symbols) {
        this.symbols = symbols;
        parts = List.of(
                new LimitPart(columns, symbols),
                new TailPart(columns),
                new JumpPart(columns),
                new DayPart(columns),
                new SignalPart(symbols));
    }

    static List<NamedChart> byName(Map<String, Extremes> charts) {
        return charts.entrySet().stream()
                .map(chart -> new NamedChart(chart.getKey(), chart.getValue()))
                .toList();
    }

    @Override
    public void onReading(Reading reading) {
        if (reading.barStatus() != BarStatus.ACCEPTED) {
            refusals.merge(Console.nameOf(reading.barStatus()), 1L, Long::sum);
            return;
        }
        lastMs = reading.endTimeMs();
        firstMs = bars++ == 0 ? lastMs : firstMs;
        staleBars += reading.valueOr("stale_count", 0) > 0 && bars > 1 ? 1 : 0;
        if (reading.offsetSeconds() != offsetSeconds && offsets.size() < MAX_OFFSET_CHANGES) {
            offsetSeconds = reading.offsetSeconds();
            offsets.add(List.of(Part.seconds(lastMs), (long) offsetSeconds));
        }
        parts.forEach(part -> part.onReading(reading));
    }

    @Override
    public void onSignal(Signal signal) {
        parts.forEach(part -> part.onSignal(signal));
    }

    @Override
    public void onDay(Reading day) {
        days++;
        parts.forEach(part -> part.onDay(day));
    }

    /** The backtests are records of observations and exceedances, by name. */
    public void write(Path file, String book, Map<String, Record> backtests) throws IOException {
        Map<String, Object> page = new TreeMap<>();
        page.put("book", book);
        page.put("symbols", symbols);
        page.put("first", Part.seconds(firstMs));
        page.put("last", Part.seconds(lastMs));
        page.put("bars", bars);
        page.put("days", days);
        page.put("staleBars", staleBars);
        page.put("refusals", refusals);
        page.put("offsets", offsets);
        page.put("backtests", new TreeMap<>(backtests));
        parts.forEach(part -> part.writeTo(page));

        String template = resource("report.html");
        int dataAt = template.indexOf(DATA_SLOT);
        Path partial = file.resolveSibling(file.getFileName() + ".partial");
        try (Writer out = Files.newBufferedWriter(partial)) {
            out.write(template.substring(0, dataAt)
                    .replace("/*{styles}*/", resource(UPLOT + "uPlot.min.css") + resource("report.css")));
            // Gson writes <, > and & as escapes, so no name can end the script that holds the data.
            new Gson().toJson(page, out);
            out.write(template.substring(dataAt + DATA_SLOT.length()).replace("/*{scripts}*/", scripts()));
        } catch (JsonIOException e) {
            throw new IOException(requireNonNullElse(e.getCause(), e).getMessage(), e);
        }
        Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private static String scripts() throws IOException {
        return resource(UPLOT + "uPlot.iife.min.js")
                + resource("widgets.js")
                + resource("charts.js")
                + resource("sections.js");
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(Report.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8) + "\n";
        }
    }
}
