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
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;

/**
 * Gathers a replay's results, and writes them as data into a page whose scripts put every name in as text. The page has
 * what is about prices once, and what is about positions for each book. A lone book's readings give both.
 */
public final class Report implements ReadingListener {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final String DATA_SLOT = "/*{data}*/";

    record NamedChart(String name, Extremes data) {}

    private record BookParts(Parts all, TailPart tail) {}

    private final String title;
    private final @Nullable String universe;
    private final Detail detail;
    private final FeedPart feed = new FeedPart();
    private final Parts prices;
    private final Map<String, BookParts> books = new LinkedHashMap<>();

    private Report(String title, @Nullable String universe, int bookCount) {
        this.title = title;
        this.universe = universe;
        detail = Detail.forBooks(bookCount);
        prices = new Parts(List.of(
                feed,
                new JumpPart(),
                ForecastPart.ofInstruments(),
                new GaugePart(),
                new SignalPart(
                        Detail.FULL,
                        List.of(Signal.MULTI_JUMP, Signal.SECTOR_JUMP, Signal.MULTI_JUMP_DAY, Signal.DATA_QUALITY))));
    }

    public static Report ofBook(String name) {
        Report report = new Report(name, null, 1);
        report.partsOf(name);
        return report;
    }

    /** The more books there are, the less is kept of each. */
    public static Report ofUniverse(String name, int bookCount) {
        return new Report(name, name, bookCount);
    }

    static List<NamedChart> byName(Map<String, Extremes> charts) {
        return charts.entrySet().stream()
                .map(chart -> new NamedChart(chart.getKey(), chart.getValue()))
                .toList();
    }

    /** It comes before the reading of the bar that follows the change. */
    public void onInstruments(InstrumentNote note) {
        feed.onInstruments(note);
    }

    @Override
    public void onReading(Reading reading) {
        if (reading.barStatus() == BarStatus.ACCEPTED) {
            tell(reading.book(), parts -> parts.onReading(reading));
        } else if (isAboutPrices(reading.book())) {
            feed.onRefusal(reading.barStatus());
        }
    }

    @Override
    public void onSignal(Signal signal) {
        tell(signal.book(), parts -> parts.onSignal(signal));
    }

    @Override
    public void onDay(Reading day) {
        tell(day.book(), parts -> parts.onDay(day));
    }

    /** One of the figures that the tree of books shows; null if there is none. */
    public @Nullable Double latest(String book, String column) {
        BookParts parts = books.get(book);
        return parts == null ? null : parts.tail().latest(column);
    }

    /** A book's backtests are records of observations and exceedances, by name. */
    public void write(
            Path file,
            List<String> defaulted,
            Map<String, String> parents,
            Function<String, Map<String, Record>> backtests)
            throws IOException {
        Map<String, Object> page = prices.toPage();
        page.put("title", title);
        page.put("defaulted", defaulted);
        page.put("isUniverse", universe != null);
        List<Map<String, Object>> bookPages = new ArrayList<>();
        books.forEach((name, parts) -> {
            Map<String, Object> book = parts.all().toPage();
            book.put("name", name);
            book.put("parent", parents.getOrDefault(name, ""));
            book.put("backtests", new TreeMap<>(backtests.apply(name)));
            bookPages.add(book);
        });
        page.put("books", bookPages);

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

    private boolean isAboutPrices(String source) {
        return universe == null || universe.equals(source);
    }

    private void tell(String source, Consumer<Parts> event) {
        if (isAboutPrices(source)) {
            event.accept(prices);
        }
        if (!source.equals(universe)) {
            event.accept(partsOf(source).all());
        }
    }

    private BookParts partsOf(String book) {
        return books.computeIfAbsent(book, unused -> {
            TailPart tail = new TailPart(detail);
            return new BookParts(
                    new Parts(List.of(
                            new LimitPart(detail, feed::symbols),
                            tail,
                            new ProfitPart(detail),
                            ForecastPart.ofPortfolio(detail),
                            new SignalPart(
                                    detail, List.of(Signal.REGIME_BREAK, Signal.REALLOCATE, Signal.DATA_QUALITY)))),
                    tail);
        });
    }

    private static String scripts() throws IOException {
        return resource(UPLOT + "uPlot.iife.min.js")
                + resource("widgets.js")
                + resource("charts.js")
                + resource("sections.js")
                + resource("books.js");
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = requireNonNull(Report.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8) + "\n";
        }
    }
}
