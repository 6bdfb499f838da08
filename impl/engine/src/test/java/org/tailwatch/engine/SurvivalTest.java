package org.tailwatch.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Logger;
import javax.management.JMException;
import javax.management.ObjectName;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.Verdict;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.api.monitor.Health;
import org.tailwatch.engine.fit.FitRunner;
import org.tailwatch.engine.handle.OpenBook;
import org.tailwatch.engine.universe.EventLog;
import org.tailwatch.engine.universe.UniverseCore;

class SurvivalTest extends EngineFixture {
    private final Semaphore release = new Semaphore(0);
    private final AtomicInteger started = new AtomicInteger();

    /** Counts its fits. With a size, none of them ends until the test does. */
    private final class Fitter implements Analytic, Fit {
        private final Column fits;
        private final FitHandle handle;
        private final boolean isEndless;
        private int count;

        Fitter(AnalyticContext context) {
            fits = context.column("fits");
            context.dayColumn("fits");
            handle = context.fit(this);
            isEndless = context.number("fitter.size", 0, 9).isPresent();
        }

        @Override
        public void onBar(BarReturns bar) {}

        @Override
        public void onDayClose(TradingDay day) {
            handle.request();
        }

        @Override
        public void capture() {}

        @Override
        public double[] compute() {
            if (isEndless) {
                started.incrementAndGet();
                release.acquireUninterruptibly();
            }
            return new double[0];
        }

        @Override
        public void install(double[] result) {
            fits.set(++count);
        }
    }

    @AfterEach
    void endTheFits() {
        release.release(100);
    }

    @Test
    void anEndlessFitHoldsUpNeitherAnotherUniverseNorAnotherBookOfItsOwn() {
        engine.addAnalytic(provider("fitter", Fitter::new));
        DirectUniverse universe = engine.openDirectUniverse(config("name=market"));
        universe.openBooks(List.of(book("stuck", "fitter.size=1"), book("beside")));
        universe.onBar(nextBar(1, 1), this);
        universe.closeDay(this);
        open("fit.wait=true");
        at("2025-02-10T10:00Z", 1, 1);
        assertThat(at("2025-02-11T10:00Z", 1, 1).value("fits")).isEqualTo(1);
        while (engine.monitor().currentReading("beside").orElseThrow().valueOr("fits", 0) == 0) {
            universe.pollFits(this);
        }
        assertThat(started).hasValue(1);
    }

    @Test
    void aFitThatOverrunsIsGivenUpAndNotRunAgainUntilItReturns() throws JMException {
        engine.close();
        engine = EmbeddedEngine.start(Map.of("fit.timeout", "PT0.3S"), List.of(provider("fitter", Fitter::new)));
        open("fit.wait=true", "fitter.size=1");
        for (int date = 10; date <= 13; date++) {
            at("2025-02-" + date + "T10:00Z", 1, 1);
        }
        assertThat(days)
                .extracting(day -> day.status("fits"))
                .containsOnly(ValueStatus.FAILED)
                .hasSize(3);
        assertThat(started).hasValue(1);
        assertThat(engine.monitor().health("book").reasons())
                .singleElement()
                .asString()
                .contains("'fitter'", "given up");
        assertThat(ManagementFactory.getPlatformMBeanServer()
                        .getAttribute(new ObjectName("org.tailwatch:type=Engine"), "Health"))
                .isEqualTo("DEGRADED");
        release.release(9);
        while (engine.monitor().health().status() != Health.Status.OK) {
            Thread.onSpinWait();
        }
        assertThat(at("2025-02-14T10:00Z", 1, 1).value("fits")).isEqualTo(1);
        assertThat(log).singleElement().asString().contains("given up");
    }

    @Test
    void theLaneOutlivesAnErrorThatCannotBeLoggedAndAnInterrupt() {
        engine.addAnalytic(column("wild", bar -> {
            Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().startsWith("tailwatch-"))
                    .forEach(Thread::interrupt);
            throw new StackOverflowError();
        }));
        Logger.getLogger("org.tailwatch").setFilter(record -> {
            throw new OutOfMemoryError();
        });
        RingBook ring = engine.openRing(config());
        for (int bar = 1; bar <= 5; bar++) {
            ring.offer(nextBar(bar, 1));
            while (readings.size() < bar) {
                engine.poll(this, 1);
            }
        }
        assertThat(readings).extracting(Seen::barStatus).containsOnly(BarStatus.ACCEPTED);
        assertThat(engine.monitor().health().reasons())
                .singleElement()
                .asString()
                .contains("'wild'", "failed on the last bar");
    }

    @Test
    void aFaultInTheEnginesOwnWorkStopsTheBookAndMakesItsLimitsUnknown() {
        open("limit.size.metric=gross_exposure", "limit.size.breach=1e9");
        next(1, 1);
        ((OpenBook) book)
                .universe()
                .driver()
                .core()
                .connect(
                        new EventLog() {
                            @Override
                            public void barDone(UniverseCore core) {
                                throw new StackOverflowError();
                            }
                        },
                        FitRunner.HERE);
        assertThat(next(1, 2).barStatus()).isEqualTo(BarStatus.BOOK_FAILED);
        assertThat(book.onBar(nextBar(1, 3), this).limitState("size")).isEqualTo(LimitState.UNKNOWN);
        assertThat(engine.monitor().latestReading("book").orElseThrow().limitState("size"))
                .isEqualTo(LimitState.UNKNOWN);
        assertThat(book.check("A", 1).verdict()).isEqualTo(Verdict.UNKNOWN);
        assertThat(book.setPosition("A", 1)).isEqualTo(PositionStatus.BOOK_FAILED);
        assertThat(engine.monitor().health("book").status()).isEqualTo(Health.Status.FAILED);
        assertThat(log).singleElement().asString().contains("refuses every bar", "StackOverflowError");
        book.close();
        open();
        assertThat(engine.monitor().health()).isEqualTo(new Health(Health.Status.OK, List.of()));
    }

    @Test
    void aRingBookThatWaitsBehindAStuckOneSaysSo() {
        engine.addAnalytic(column("slow", bar -> {
            started.incrementAndGet();
            release.acquireUninterruptibly();
            return 0;
        }));
        engine.openRing(config("name=other"));
        RingBook ring = engine.openRing(config());
        ring.offer(nextBar(1, 1));
        ring.offer(nextBar(1, 2));
        while (started.get() == 0) {
            Thread.onSpinWait();
        }
        assertThat(engine.monitor().health("other").reasons())
                .singleElement()
                .asString()
                .contains("'book' has been inside one call");
    }

    @Test
    void twoThreadsOnADirectBookClashWithAnExceptionAndLeaveItUnharmed() throws InterruptedException {
        String[] keys = {"limit.size.metric=gross_exposure", "limit.size.breach=3e6"};
        open(keys);
        AtomicBoolean isDone = new AtomicBoolean();
        AtomicInteger clashes = new AtomicInteger();
        Thread checker = new Thread(() -> {
            while (!isDone.get()) {
                retry(() -> book.check("A", 1e10), clashes);
                LockSupport.parkNanos(1_000);
            }
        });
        checker.start();
        int bars = 0;
        while (bars < 5_000 || clashes.get() < 100) {
            Bar bar = nextBar(100 + bars % 7, 100 + bars++ % 5);
            retry(
                    () -> assertThat(book.onBar(bar, this).valueOr("gross_exposure", 0))
                            .isEqualTo(2e6),
                    clashes);
        }
        isDone.set(true);
        checker.join();
        assertThat(signals).isEmpty();
        assertThat(engine.monitor().counter(Counter.BARS)).isEqualTo(bars);
        assertThat(engine.monitor().counter(Counter.ERRORS)).isZero();
    }

    private static void retry(Runnable call, AtomicInteger clashes) {
        while (true) {
            try {
                call.run();
                return;
            } catch (IllegalStateException clash) {
                clashes.incrementAndGet();
            }
        }
    }
}
