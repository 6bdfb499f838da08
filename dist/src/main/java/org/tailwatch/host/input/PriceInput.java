package org.tailwatch.host.input;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Engine;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.RingUniverse;
import org.tailwatch.host.error.BadInputException;

/**
 * Open price files with the keys, of a book or a universe, and the days that go with them.
 *
 * @param origin where the keys came from, for a message
 */
public record PriceInput(
        PriceFeed feed, Map<String, String> keys, List<String> instruments, String origin, LocalDate from, LocalDate to)
        implements AutoCloseable {
    /** Opens the book for a replay. It waits for its fits, so that runs repeat. */
    public RingBook openBook(Engine engine) {
        Map<String, String> all = new HashMap<>(keys);
        all.put("fit.wait", "true");
        return open(engine::openRing, all);
    }

    /** Opens the universe for a replay, in the same way. It has rings of its own. */
    public RingUniverse openUniverse(Engine engine) {
        Map<String, String> all = new HashMap<>(keys);
        all.put("fit.wait", "true");
        all.remove("poll");
        return open(engine::openRingUniverse, all);
    }

    /** Opens a book of one price that has the same trading days, and nothing else. */
    public DirectBook openCalendar(Engine engine) {
        Map<String, String> all = new HashMap<>(keys);
        all.keySet()
                .removeIf(key ->
                        key.matches("(limit|journal|venue)\\..*|bad\\.prices") || InstrumentKeys.namesInstruments(key));
        all.merge("name", " calendar", String::concat);
        all.putAll(Map.of("symbols", "price", "analytics", ""));
        return open(engine::openDirect, all);
    }

    /** The market proxy, or nothing. */
    public List<String> market() {
        return BookFile.split(keys.getOrDefault("market", ""));
    }

    /** The prices that a bar has after the instruments', unless they are among them. */
    public List<String> marketAndRates() {
        return Stream.concat(market().stream(), InstrumentKeys.rates(keys).stream())
                .toList();
    }

    /** Names the file, the row and the cause of a refusal. */
    public String explain(PriceRow row, BarStatus refusal, List<String> symbols, long lastAcceptedLine) {
        double[] judged = row.prices().clone();
        for (int i = 0; i < judged.length; i++) {
            judged[i] = !mustBePositive(symbols.get(i)) && judged[i] <= 0 ? 1 : judged[i];
        }
        return row.withPrices(judged).explain(refusal, symbols, lastAcceptedLine);
    }

    /** Opens a book with the same prices and days, but no limits, no journal and only these analytics. */
    public DirectBook openHelperBook(Engine engine, String analytics) {
        Map<String, String> all = new HashMap<>(keys);
        all.keySet().removeIf(key -> key.startsWith("limit.") || key.startsWith("journal."));
        all.merge("name", " helper", String::concat);
        all.put("analytics", analytics);
        return open(engine::openDirect, all);
    }

    /** Stops at what look like returns. */
    void requirePrices() {
        feed.requirePrices(this::mustBePositive);
    }

    private boolean mustBePositive(String symbol) {
        return !"difference".equals(keys.get("returns." + symbol));
    }

    private <T> T open(Function<BookConfig, T> opener, Map<String, String> all) {
        requirePrices();
        try {
            return opener.apply(BookConfig.of(all));
        } catch (ConfigException e) {
            throw BookFile.mistake(origin, e);
        }
    }

    /** The members of an instrument's alphabetically first sector of two or more, as a book's HAR takes it. */
    public List<String> sectorOf(String symbol) {
        return new TreeMap<>(keys)
                .entrySet().stream()
                        .filter(key -> key.getKey().startsWith("sector."))
                        .map(key -> BookFile.split(key.getValue()))
                        .filter(members -> members.size() > 1 && members.contains(symbol))
                        .findFirst()
                        .orElse(List.of());
    }

    public boolean hasDayRange() {
        return !from.equals(LocalDate.MIN) || !to.equals(LocalDate.MAX);
    }

    /** The mistake of a range that selects nothing. */
    public BadInputException noBars() {
        return new BadInputException(
                feed.name() + (hasDayRange() ? ": no bar lies between --from and --to" : ": no usable bar"));
    }

    @Override
    public void close() {
        feed.close();
    }
}
