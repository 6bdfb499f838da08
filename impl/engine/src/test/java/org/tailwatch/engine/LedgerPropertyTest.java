package org.tailwatch.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailwatch.api.Bar;
import org.tailwatch.api.Book;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.PriceAction;
import org.tailwatch.api.Reading;

/** Random fills, splits, dividends, rolls and exchange rates, against a ledger that counts cash and shares. */
class LedgerPropertyTest extends EngineFixture {
    private static final List<String> SYMBOLS = List.of("HOME", "EURO", "SWISS", "OIL", "BUND");
    private static final double[] MULTIPLIERS = {1, 1, 10, 1_000, 25};
    private static final int OIL = 3;
    private static final int BUND = 4;
    private static final int BARS_PER_DAY = 6;
    private static final int BARS = 40 * BARS_PER_DAY;
    private static final long BAR_MS = 300_000;

    /** One book's shares, and the cash that it has paid and received, in dollars. */
    private static final class PlainLedger {
        final double[] quantities = new double[SYMBOLS.size()];
        double cash;
    }

    private final double[] prices = {100, 40, 250, 1.5, 130, 0.9, 1.1};
    private final PlainLedger[] ledgers = {new PlainLedger(), new PlainLedger()};
    private final Map<String, Double> profits = new HashMap<>();
    private final List<PriceAction> sent = new ArrayList<>();
    private final List<PriceAction> held = new ArrayList<>();
    private double largestError;
    private boolean isClosed;

    /** An odd seed declares some actions late. */
    @ParameterizedTest
    @MethodSource("seeds")
    void theProfitsSumToThoseOfAPlainLedger(int seed) {
        Random random = new Random(seed);
        DirectUniverse universe = engine.openDirectUniverse(config(
                "name=market",
                "symbols=" + String.join(",", SYMBOLS),
                "currency=USD",
                "currency.EURO=EUR",
                "currency.SWISS=CHF",
                "currency.BUND=EUR",
                "margined.BUND=true",
                "rate.EUR=EURUSD",
                "rate.CHF=1/USDCHF",
                "returns.OIL=difference",
                "multiplier.SWISS=10",
                "multiplier.OIL=1000",
                "multiplier.BUND=25"));
        List<Book> books =
                universe.openBooks(List.of(book("first", "parent=firm"), book("second", "parent=firm"), book("firm")));
        universe.onBar(new Bar().set(timeOf(0), prices), this);

        for (int bar = 1; bar < BARS; bar++) {
            long timeMs = timeOf(bar) - BAR_MS;
            double[] dividends = new double[SYMBOLS.size()];
            for (int i = 0; i < SYMBOLS.size() && bar % BARS_PER_DAY == 0; i++) {
                act(random, i, timeMs, dividends, seed % 2 == 1 && random.nextBoolean() ? held : sent);
            }
            if (random.nextInt(15) == 0 || bar == BARS - 1) {
                sent.addAll(held);
                held.clear();
            }
            universe.declare(sent);
            double[][] entitled =
                    Stream.of(ledgers).map(ledger -> ledger.quantities.clone()).toArray(double[][]::new);
            for (int fills = random.nextInt(4); fills > 0; fills--) {
                fill(random, books, timeMs + 1_000);
            }
            move(random, entitled, dividends);
            universe.onBar(new Bar().set(timeOf(bar), prices), this);
            if (seed % 2 == 0) {
                compare();
            }
        }
        universe.closeDay(this);
        isClosed = true;

        compare();
        assertThat(largestError).isLessThan(1e-5);
        assertThat(Math.abs(profits.get("firm"))).isGreaterThan(1);
        assertThat(sent)
                .extracting(PriceAction::kind)
                .contains(PriceAction.Kind.SPLIT, PriceAction.Kind.DIVIDEND, PriceAction.Kind.ROLL);
        for (int i = 0; i < SYMBOLS.size(); i++) {
            assertThat(books.get(2).quantity(SYMBOLS.get(i)))
                    .isCloseTo(ledgers[0].quantities[i] + ledgers[1].quantities[i], within(1e-7));
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, 20);
    }

    @Override
    public void onReading(Reading reading) {}

    /** Today's late actions are corrected in the day's profit, and earlier ones beside it. */
    @Override
    public void onDay(Reading day) {
        profits.merge(day.book(), day.valueOr("pnl", 0) + day.valueOr("pnl_restated", 0), Double::sum);
    }

    private static long timeOf(int bar) {
        return Duration.ofDays(20_000 + bar / BARS_PER_DAY).plusHours(10).toMillis() + bar % BARS_PER_DAY * BAR_MS;
    }

    private double rateOf(int i) {
        return i == 1 || i == BUND ? prices[6] : i == 2 ? 1 / prices[5] : 1;
    }

    private double unitValue(int i) {
        return MULTIPLIERS[i] * prices[i] * rateOf(i);
    }

    private void act(Random random, int i, long timeMs, double[] dividends, List<PriceAction> actions) {
        if (i >= OIL && random.nextInt(8) == 0) {
            double gap = random.nextGaussian();
            actions.add(PriceAction.roll(timeMs, SYMBOLS.get(i), gap));
            // The old contract is sold and the new one bought, each at its last price.
            Stream.of(ledgers)
                    .forEach(ledger -> ledger.cash -= i == BUND ? 0 : ledger.quantities[i] * MULTIPLIERS[i] * gap);
            prices[i] += gap;
        }
        if (i < OIL && random.nextInt(10) == 0) {
            double ratio = new double[] {2, 3, 1.25, 1.1, 0.1, 1.0 / 3}[random.nextInt(6)];
            actions.add(PriceAction.split(timeMs, SYMBOLS.get(i), ratio));
            Stream.of(ledgers).forEach(ledger -> ledger.quantities[i] *= ratio);
            prices[i] /= ratio;
        }
        if (i < OIL && random.nextInt(6) == 0) {
            dividends[i] = 0.02 * random.nextDouble() * prices[i];
            actions.add(0, PriceAction.dividend(timeMs, SYMBOLS.get(i), dividends[i]));
            prices[i] -= dividends[i];
        }
    }

    private void fill(Random random, List<Book> books, long timeMs) {
        int book = random.nextInt(2);
        int i = random.nextInt(SYMBOLS.size());
        double quantity = random.nextInt(5) == 0 ? -ledgers[book].quantities[i] : random.nextInt(200) - 100;
        double price = prices[i] + 0.001 * Math.abs(prices[i]) * random.nextGaussian();
        assertThat(books.get(book).fill(timeMs, SYMBOLS.get(i), quantity, price))
                .isEqualTo(PositionStatus.ACCEPTED);
        ledgers[book].quantities[i] += quantity;
        ledgers[book].cash -= quantity * MULTIPLIERS[i] * (price - (i == BUND ? prices[i] : 0)) * rateOf(i);
    }

    private void move(Random random, double[][] entitled, double[] dividends) {
        double[] ratesBefore =
                IntStream.range(0, SYMBOLS.size()).mapToDouble(this::rateOf).toArray();
        double bundBefore = prices[BUND];
        Arrays.setAll(
                prices,
                i -> i == OIL
                        ? prices[i] + 0.3 * random.nextGaussian()
                        : prices[i] * Math.exp(0.003 * random.nextGaussian()));
        for (int book = 0; book < 2; book++) {
            PlainLedger ledger = ledgers[book];
            ledger.cash += ledger.quantities[BUND] * MULTIPLIERS[BUND] * (prices[BUND] - bundBefore) * rateOf(BUND);
            for (int i = 0; i < OIL; i++) {
                // A share that changed hands since the night carries its dividend's currency risk until this bar.
                double traded = ledger.quantities[i] - entitled[book][i];
                ledger.cash += MULTIPLIERS[i]
                        * dividends[i]
                        * (entitled[book][i] * rateOf(i) + traded * (rateOf(i) - ratesBefore[i]));
            }
        }
    }

    private void compare() {
        double[] worths = Stream.of(ledgers)
                .mapToDouble(ledger -> ledger.cash
                        + IntStream.range(0, BUND)
                                .mapToDouble(i -> ledger.quantities[i] * unitValue(i))
                                .sum())
                .toArray();
        Map.of("first", worths[0], "second", worths[1], "firm", worths[0] + worths[1])
                .forEach((name, worth) -> {
                    Reading latest = engine.monitor().currentReading(name).orElseThrow();
                    double open = isClosed ? 0 : latest.valueOr("pnl_day", Double.NaN);
                    largestError = Math.max(largestError, Math.abs(profits.getOrDefault(name, 0.0) + open - worth));
                });
    }
}
