package org.tailwatch.analytics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.Columns;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.Keys;
import org.tailwatch.api.LimitsView;
import org.tailwatch.api.Order;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingUniverse;
import org.tailwatch.api.Signal;
import org.tailwatch.api.TradeCheck;
import org.tailwatch.api.Universe;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.Verdict;

/** Random orders against three levels of limits on every kind of figure. */
class OrderPropertyTest extends Desk {
    private static final int FIRST_BAR = WARM_BARS - 30 * BARS_PER_DAY - 7;
    private static final List<String> TRADED = List.of("A", "B", "D", "E", "INDEX");
    private static final List<String> CONVEX = List.of(
            "var_day",
            "es_bar",
            "es975_day",
            "scenario_loss_fall",
            "gross_exposure",
            "net_exposure",
            "largest_exposure",
            "largest_sector_exposure",
            "exposure_sector_x");
    private static final List<String> ALL = Stream.concat(
                    CONVEX.stream(),
                    Stream.of(
                            "mvar_mean_loss",
                            "mvar_next_cutoff",
                            "mvar_broad_next_cutoff",
                            "mvar_group_next_cutoff",
                            "cmvar_broad_cutoff_market",
                            "stress_loss_sector_y",
                            "contribution_A",
                            "largest_share",
                            "drawdown_day"))
            .toList();
    private static final String[] MODELS = {
        "analytics=mvar,var", "mvar.window=700", "cmvar.alpha=0.1", "var.scenario.fall=*:-5%, B:3%"
    };

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aChecksFiguresAreThoseAfterTheTradeAndItChangesNothing(int seed) {
        Random random = new Random(seed);
        DirectUniverse checked = engine.openDirectUniverse(market("checked", MODELS));
        DirectUniverse twin = engine.openDirectUniverse(market("twin", MODELS));
        List<Book> books = openTree(checked, "", ALL, metric -> 1e6);
        List<Book> twins = openTree(twin, "twin ", ALL, metric -> 1e6);
        books.get(3).setLimits(keys("firm", "limit.child.metric=contribution_book_floor", "limit.child.breach=1e6"));
        warm(FIRST_BAR, WARM_BARS, checked, twin);
        int bar = WARM_BARS;

        for (int step = 0; step < 60; step++) {
            int desk = random.nextInt(2);
            Order order = randomOrder(random, Order.NO_ID, bar - 1, 5e5);
            checked.check(books.get(desk), randomOrder(random, Order.NO_ID, bar - 1, 1e8));
            TradeCheck check = checked.check(books.get(desk), order);
            Map<List<String>, Double> promised = new HashMap<>();
            IntStream.range(0, check.limitCount())
                    .forEach(k -> promised.put(
                            List.of(check.limitBook(k), check.limitName(k)), check.useAfterOr(k, Double.NaN)));

            checked.fill(books.get(desk), order, this);
            twin.fill(twins.get(desk), order, this);

            assertThat(promised)
                    .hasSize(2 * ALL.size() + 1)
                    .allSatisfy((limit, use) -> assertThat(
                                    latest(limit.get(0)).valueOr(Columns.limitUse(limit.get(1)), -9))
                            .as("%s", limit)
                            .isCloseTo(use, within(1e-9)));
            if (random.nextBoolean()) {
                feed(bar, ++bar, checked, twin);
                Stream.of("one", "two", "floor")
                        .forEach(name -> assertSame(name, "twin " + name, "(?!contribution_book).*", 0));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void theAllowedShareIsTheLargestThatPasses(int seed) {
        Random random = new Random(seed);
        DirectUniverse universe = engine.openDirectUniverse(market("market", MODELS));
        Book book =
                openTree(universe, "", CONVEX, OrderPropertyTest::tightLevel).get(0);
        warm(FIRST_BAR, WARM_BARS, universe);

        for (int step = 0; step < 100; step++) {
            Order order = randomOrder(random, step, WARM_BARS - 1, 3e7);
            double share = universe.check(book, order).allowedShare();

            assertThat(share).isPositive();
            assertThat(universe.check(book, scaled(order, share)).verdict().passes())
                    .isTrue();
            assertThat(universe.check(book, scaled(order, Math.min(1, share * 1.00001)))
                            .verdict()
                            .passes())
                    .isEqualTo(share == 1);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void noSetOfFillsIsWorseThanTheOpenOrdersAreCountedAndTheWorstIsNear(int seed) {
        Random random = new Random(seed);
        DirectUniverse universe = engine.openDirectUniverse(market("market", MODELS));
        Book book = openTree(universe, "", CONVEX, metric -> 1e9).get(0);
        warm(FIRST_BAR, WARM_BARS, universe);
        List<Order> orders = IntStream.range(0, 6)
                .mapToObj(id -> randomOrder(random, id, WARM_BARS - 1, 2e5))
                .toList();
        double[] worst = new double[CONVEX.size()];
        for (int set = 0; set < 1 << orders.size(); set++) {
            Order together = new Order();
            for (Order order : orders) {
                addLegs(order, (double) ((set >> order.id()) & 1), together);
            }
            TradeCheck check = universe.check(book, together);
            Arrays.setAll(worst, k -> Math.max(worst[k], check.useAfterOr(k, Double.NaN)));
        }

        orders.forEach(order -> universe.check(book, order.holdUntil(Long.MAX_VALUE)));

        TradeCheck counted = universe.check(book, new Order());
        IntStream.range(0, worst.length)
                .forEach(k -> assertThat(counted.useBeforeOr(k, 0) / worst[k])
                        .as(counted.limitName(k))
                        .isBetween(1 - 1e-9, 1.25));
    }

    @Test
    void acceptedOrdersAloneBreachNoLimitHoweverManyThreadsOfferThem() throws Exception {
        RingUniverse universe = engine.openRingUniverse(market("market", MODELS));
        List<Book> books = openTree(universe, "", CONVEX, OrderPropertyTest::tightLevel);
        IntStream.range(FIRST_BAR, WARM_BARS).forEach(bar -> universe.loadHistory(bar(bar, universe.priceSymbols())));
        universe.offer(bar(WARM_BARS, universe.priceSymbols()));
        Map<Long, CompletableFuture<Verdict>> answers = new ConcurrentHashMap<>();
        List<Verdict> verdicts = new ArrayList<>();
        double[] highestUse = {0};
        ExecutorService traders = Executors.newFixedThreadPool(6);
        List<Future<?>> running = IntStream.range(0, 6)
                .<Future<?>>mapToObj(
                        trader -> traders.submit(() -> trade(universe, books.get(trader % 2), trader, answers)))
                .toList();
        traders.shutdown();
        ReadingListener listener = new ReadingListener() {
            @Override
            public void onReading(Reading reading) {}

            @Override
            public void onSignal(Signal signal) {
                signals.add(signal.kind() + " " + signal.subject());
            }

            @Override
            public void onCheck(TradeCheck check) {
                signals.addAll(
                        check.status() == PositionStatus.ACCEPTED
                                ? List.of()
                                : List.of(check.status().name()));
                verdicts.add(check.verdict());
                answers.get(check.requestId()).complete(check.verdict());
                LimitsView limits = latest("floor").limits();
                IntStream.range(0, limits.count())
                        .forEach(k -> highestUse[0] = Math.max(highestUse[0], limits.useOr(k, 9)));
            }
        };
        while (!traders.isTerminated()) {
            universe.poll(listener, 64);
        }
        for (Future<?> trader : running) {
            trader.get();
        }
        assertThat(books.get(0).openOrders()).isEmpty();
        universe.poll(listener, Integer.MAX_VALUE);

        assertThat(signals).isEmpty();
        assertThat(Set.copyOf(verdicts))
                .contains(Verdict.ACCEPT, Verdict.REJECT)
                .doesNotContain(Verdict.UNKNOWN);
        assertThat(highestUse[0]).isBetween(0.8, 1.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"var_day", "mvar_mean_loss"})
    void riskThatCannotBeMeasuredIsUnknownHoweverSmallTheTrade(String metric) {
        DirectUniverse universe = engine.openDirectUniverse(market("market", MODELS));
        Book book = openTree(universe, "", List.of(metric), name -> 1e6).get(0);
        warm(FIRST_BAR, WARM_BARS, universe);
        universe.add("NEW", "");
        assertThat(Stream.of(1.0, 1e10)
                        .map(amount -> universe.check(book, "NEW", amount).verdict()))
                .containsOnly(Verdict.UNKNOWN);

        feed(WARM_BARS, WARM_BARS + 5, universe);
        assertThat(universe.check(book, "NEW", 1).verdict()).isEqualTo(Verdict.UNKNOWN);
        assertThat(universe.check(book, "A", 1).verdict()).isEqualTo(Verdict.ACCEPT);

        feed(WARM_BARS + 5, WARM_BARS + 7 * BARS_PER_DAY, universe);
        assertThat(universe.check(book, "NEW", 1).verdict()).isEqualTo(Verdict.ACCEPT);
    }

    @Test
    void aFigureThatNoLimitWatchesIsStaleAfterATradeThatTurnsIt() {
        DirectUniverse universe = engine.openDirectUniverse(market("market", MODELS));
        Book book = universe.openBook(keys("book", "position.A=1e6"));
        warm(FIRST_BAR, WARM_BARS, universe);
        double meanLoss = latest("book").mvar().meanLossOr(0);

        book.setPosition("A", 2e6);
        assertThat(latest("book").mvar().meanLossOr(0)).isCloseTo(2 * meanLoss, within(1e-6));
        book.setPosition("A", -2e6);
        assertThat(latest("book").mvar().status()).isEqualTo(ValueStatus.STALE);
        feed(WARM_BARS, WARM_BARS + 1, universe);
        assertThat(latest("book").mvar().status()).isEqualTo(ValueStatus.OK);
    }

    /** It keeps a few orders open, and fills each in parts or cancels what is left. */
    private static void trade(
            RingUniverse universe, Book book, int trader, Map<Long, CompletableFuture<Verdict>> answers) {
        Random random = new Random(trader);
        Deque<Order> open = new ArrayDeque<>();
        for (int count = 0; count < 400 || !open.isEmpty(); count++) {
            Order order =
                    randomOrder(random, 1_000L * trader + count, WARM_BARS, 4e5).holdUntil(Long.MAX_VALUE);
            answers.put(order.id(), new CompletableFuture<>());
            if (count < 400
                    && universe.offerCheck(book, order) == PositionStatus.ACCEPTED
                    && answers.get(order.id()).join().passes()) {
                open.add(order);
            }
            if (!open.isEmpty() && random.nextInt(3) > 0) {
                Order oldest = open.remove();
                double part = 0.1 + 0.8 * random.nextDouble();
                universe.offerFill(book, scaled(oldest, part));
                assertThat(
                                random.nextBoolean()
                                        ? book.cancel(oldest.id())
                                        : universe.offerFill(book, scaled(oldest, 1 - part)))
                        .isEqualTo(PositionStatus.ACCEPTED);
            }
        }
    }

    private static double tightLevel(String metric) {
        return metric.equals("var_day")
                ? 1e5
                : metric.equals("es_bar") ? 3e4 : metric.equals("gross_exposure") ? 9e6 : 6e6;
    }

    /** Returns two desks, their floor and the firm above it. */
    private static List<Book> openTree(
            Universe universe, String prefix, List<String> metrics, ToDoubleFunction<String> level) {
        return universe.openBooks(Stream.of(
                        "one floor position.A=1e6 quantity.B=9000 position.D=5e5",
                        "two floor position.E=-5e5 quantity.A=3000",
                        "floor firm",
                        "firm")
                .map(words -> {
                    String[] parts = words.split(" ", -1);
                    BookConfig.Builder book = BookConfig.builder(prefix + parts[0]);
                    Stream.of(parts).skip(1).limit(1).forEach(parent -> book.parent(prefix + parent));
                    Stream.of(parts).skip(2).map(key -> key.split("=", 2)).forEach(key -> book.set(key[0], key[1]));
                    for (String metric : metrics) {
                        book.limit(metric, metric, level.applyAsDouble(metric))
                                .set(Keys.limit(metric, Keys.LIMIT_SIDE), "both");
                    }
                    return book.build();
                })
                .toList());
    }

    /** Its quantities are at the last bar's prices. */
    private static Order randomOrder(Random random, long id, int lastBar, double size) {
        Order order = new Order().set(id, timeOf(lastBar));
        List<String> symbols = new ArrayList<>(TRADED);
        Collections.shuffle(symbols, random);
        for (String symbol : symbols.subList(0, 1 + random.nextInt(4))) {
            if (random.nextBoolean()) {
                order.amount(symbol, size * random.nextGaussian());
            } else {
                order.quantity(symbol, size / 100 * random.nextGaussian(), price(symbol, lastBar));
            }
        }
        return order;
    }

    private static Order scaled(Order order, double share) {
        return addLegs(order, share, new Order().set(order.id(), order.timeMs()));
    }

    private static Order addLegs(Order order, double share, Order sum) {
        for (int leg = 0; leg < order.legCount(); leg++) {
            if (order.isQuantity(leg)) {
                sum.quantity(order.symbol(leg), share * order.size(leg), order.price(leg));
            } else {
                sum.amount(order.symbol(leg), share * order.size(leg));
            }
        }
        return sum;
    }

    private Reading latest(String book) {
        return engine.monitor().currentReading(book).orElseThrow();
    }
}
