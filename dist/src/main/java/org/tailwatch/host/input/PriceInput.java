package org.tailwatch.host.input;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.Engine;
import org.tailwatch.api.Keys;
import org.tailwatch.api.Reading;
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

    /** The same files with further keys. */
    public PriceInput with(Map<String, String> more) {
        Map<String, String> all = new HashMap<>(keys);
        all.putAll(more);
        return new PriceInput(feed, all, instruments, origin, from, to);
    }

    /** Opens a book with the same prices and days, but no limits, no journal and only these analytics. It waits for its fits. */
    public DirectBook openHelperBook(Engine engine, String analytics) {
        return open(engine::openDirect, helperKeys(analytics));
    }

    /** The same as a universe, and so without the positions. */
    public DirectUniverse openHelperUniverse(Engine engine, String analytics) {
        Map<String, String> all = helperKeys(analytics);
        all.keySet().removeIf(key -> key.startsWith(Keys.POSITION_PREFIX) || key.startsWith(Keys.QUANTITY_PREFIX));
        return open(engine::openDirectUniverse, all);
    }

    /** What became of a bar. */
    public record Taken(BarStatus status, int epochDay) {
        public static Taken of(Reading reading) {
            return new Taken(reading.barStatus(), reading.epochDay());
        }
    }

    /** Hands over each row up to the last day. A study has no row to mark, so a refused bar stops it, unless it is out of hours. */
    public void feedStudy(List<String> symbols, Function<Bar, Taken> target) {
        PriceRow previous = null;
        for (PriceRow row = feed.next(); row != null; row = feed.next()) {
            Taken taken = target.apply(row.toBar());
            if (taken.status == BarStatus.ACCEPTED) {
                previous = row;
                if (LocalDate.ofEpochDay(taken.epochDay).isAfter(to)) {
                    break;
                }
            } else if (taken.status != BarStatus.OUTSIDE_HOURS && !(previous != null && row.repeats(previous))) {
                throw new BadInputException(
                        explain(row, taken.status, symbols, previous == null ? 0 : previous.line()));
            }
        }
    }

    private Map<String, String> helperKeys(String analytics) {
        Map<String, String> all = new HashMap<>(keys);
        all.keySet().removeIf(key -> key.startsWith("limit.") || key.startsWith("journal."));
        all.merge("name", " helper", String::concat);
        all.put("analytics", analytics);
        all.put("fit.wait", "true");
        return all;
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
