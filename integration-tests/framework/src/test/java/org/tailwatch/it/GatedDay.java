package org.tailwatch.it;

import java.lang.reflect.Method;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.platform.commons.support.ReflectionSupport;
import org.tailwatch.api.Bar;
import org.tailwatch.api.Book;
import org.tailwatch.api.Order;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;
import org.tailwatch.api.TradeCheck;
import org.tailwatch.host.felix.FelixHost;

/**
 * One day of the example host's {@code OrderGate} in Felix, as a process that can be killed. It prints what the gate said.
 * Its arguments are the journal, the first step to take, and a step before which to wait for ever.
 */
public final class GatedDay implements ReadingListener {
    static final String WAITING = "waiting";

    private static final long BAR_MS = 300_000;
    private static final int HISTORY_DAYS = 10;
    private static final int JUMP_BAR = 39;
    private static final long OPEN_MS = Instant.parse("2025-01-21T09:30:00Z").toEpochMilli();

    private final Object gate;
    private final List<Runnable> steps = new ArrayList<>();
    private final Random random = new Random(1);
    private final double[] walk = {100, 100, 100, 100, 100, 100};
    private int bars;

    private GatedDay(Object gate) {
        this.gate = gate;
    }

    public static void main(String[] arguments) throws Exception {
        System.setProperty("example.gate.journal", arguments[0]);
        try (FelixHost felix = FelixHost.start()) {

            felix.install(
                    List.of(Cli.ROOT.resolve("integration-tests/example-host/target/tailwatch-example-host.jar")));
            List<Runnable> steps = new GatedDay(felix.context()
                            .getService(felix.context()
                                    .getAllServiceReferences("org.tailwatch.example.OrderGate", null)[0]))
                    .script();
            for (int step = Integer.parseInt(arguments[1]); step < steps.size(); step++) {
                if (step == Integer.parseInt(arguments[2])) {
                    System.out.println(WAITING);
                    new CountDownLatch(1).await();
                }
                steps.get(step).run();
            }
        }
    }

    @Override
    public void onReading(Reading reading) {}

    @Override
    public void onSignal(Signal signal) {
        say(signal.book() + " " + signal.kind() + " " + signal.subject() + " #" + signal.id() + " " + signal.value());
    }

    private List<Runnable> script() {
        List<Bar> history = IntStream.range(0, 78 * HISTORY_DAYS)
                .mapToObj(bar -> nextBar(
                        OPEN_MS
                                + Duration.ofDays(List.of(-15, -14, -13, -12, -11, -8, -7, -6, -5, -4)
                                                .get(bar / 78))
                                        .toMillis()
                                + (bar % 78 + 1) * BAR_MS,
                        0))
                .toList();
        steps.add(() -> history.forEach(bar -> call("loadHistory", bar)));
        barsUntil(3);
        submit("banks", order(1).quantity("GS", 25_000).quantity("JPM", 20_000));
        submit("energy", order(2).amount("CVX", 2.5e6).amount("XOM", -2.5e6));
        submit("tech", order(3).amount("AAPL", 2e6));
        fill("banks", order(1).quantity("GS", 25_000, walk[0]).quantity("JPM", 20_000, walk[1]));
        fill("energy", order(2).amount("CVX", 5e5).amount("XOM", -5e5));
        barsUntil(30);
        submit("tech", order(4).amount("AAPL", 2e6));
        barsUntil(JUMP_BAR + 1);
        steps.add(() -> say("open in tech: "
                + book("tech").openOrders().stream().map(Order::id).toList()));
        submit("banks", order(5).quantity("GS", 100));
        submit("banks", order(6).quantity("GS", -25_000));
        fill("banks", order(6).quantity("GS", -25_000, walk[0]));
        fill("tech", order(4).amount("AAPL", 5e5));
        submit("tech", order(4).amount("AAPL", 1));
        barsUntil(55);
        long outageMs = OPEN_MS + 58 * BAR_MS;
        steps.add(() -> call("onTimer", outageMs, this));
        submit("tech", order(7).amount("MSFT", 1e5));
        bars = 60;
        barsUntil(61);
        submit("tech", order(8).amount("MSFT", 1e5));
        steps.add(
                () -> book("banks").raise("stop", 1e6, OPEN_MS + 78 * BAR_MS, "head of risk", "to work the rest off"));
        submit("banks", order(9).quantity("GS", 100));
        steps.add(() -> book("banks").acknowledge("stop", "head of risk", "seen"));
        submit("banks", order(10).quantity("GS", 100));
        barsUntil(77);
        fill("tech", order(8).amount("MSFT", 1e5));
        steps.add(() -> say("tech holds " + book("tech").positions()));
        return steps;
    }

    private void barsUntil(int count) {
        List<Bar> coming = new ArrayList<>();
        for (; bars < count; bars++) {
            coming.add(nextBar(OPEN_MS + (bars + 1) * BAR_MS, bars == JUMP_BAR ? -0.02 : 0));
        }
        steps.add(() -> coming.forEach(bar -> call("onBar", bar, this)));
    }

    private Bar nextBar(long endTimeMs, double jump) {
        double common = 3e-4 * random.nextGaussian() + jump;
        Arrays.setAll(walk, i -> walk[i] * Math.exp(common + 4e-4 * random.nextGaussian()));
        return new Bar().set(endTimeMs, walk.clone());
    }

    private Order order(long id) {
        return new Order().set(id, OPEN_MS + bars * BAR_MS + 1);
    }

    private void submit(String desk, Order order) {
        steps.add(() -> {
            TradeCheck check = (TradeCheck) call("submit", desk, order);
            say("order " + order.id() + " "
                    + (check.status() == PositionStatus.ACCEPTED ? check.verdict() : check.status()) + " #"
                    + check.useOr(-1) + " " + check.allowedShare());
        });
    }

    private void fill(String desk, Order filled) {
        steps.add(() -> say("fill " + filled.id() + " " + call("onFill", desk, filled, this)));
    }

    private Book book(String name) {
        return (Book) call("book", name);
    }

    /** The gate's class is its bundle's own. */
    private Object call(String name, Object... arguments) {
        Method method = Stream.of(gate.getClass().getMethods())
                .filter(each -> each.getName().equals(name))
                .findFirst()
                .orElseThrow();
        return ReflectionSupport.invokeMethod(method, gate, arguments);
    }

    private static void say(String line) {
        System.out.println("> " + line);
    }
}
