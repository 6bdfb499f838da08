package org.tailwatch.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.SignalSource;
import org.tailwatch.api.analytic.TradingDay;

class FitLaneTest extends EngineFixture {
    private final Semaphore permits = new Semaphore(0);
    private volatile boolean failing;
    private volatile Thread fitThread;

    /** Its model is the number of days closed at the capture. Each fit needs a permit. */
    private final class DayCounter implements Analytic, Fit {
        private final Column model;
        private final Column dayModel;
        private final SignalSource signal;
        private final FitHandle handle;
        private int closed;
        private long dayEndMs;
        private double[] captured;

        DayCounter(AnalyticContext context) {
            model = context.column("model");
            dayModel = context.dayColumn("model");
            signal = context.signal("fitted", "it");
            handle = context.fit(this);
        }

        @Override
        public void onBar(BarReturns bar) {}

        @Override
        public void onDayClose(TradingDay day) {
            closed++;
            dayEndMs = day.endTimeMs();
            handle.request();
        }

        @Override
        public void capture() {
            captured = new double[] {closed, (double) dayEndMs};
        }

        @Override
        public double[] compute() {
            fitThread = Thread.currentThread();
            permits.acquireUninterruptibly();
            if (failing) {
                throw new IllegalStateException("no convergence");
            }
            return captured;
        }

        @Override
        public void install(double[] result) {
            model.set(result[0]);
            dayModel.set(result[0]);
            signal.raise((long) result[1], result[0], "δ");
        }
    }

    @BeforeEach
    void install() {
        engine.addAnalytic(provider("counter", DayCounter::new));
    }

    @Test
    void barsDoNotWaitForASlowFitAndLateRequestsMerge() {
        open();
        for (int date = 10; date <= 13; date++) {
            assertThat(at("2025-02-" + date + "T10:00Z", 1, 1).status("model")).isEqualTo(ValueStatus.WARMING_UP);
        }
        assertThat(days).extracting(day -> day.status("model")).containsExactly(ValueStatus.LATE, ValueStatus.LATE);

        permits.release(2);
        while (days.size() < 3) {
            book.pollFits(this);
        }
        assertThat(signals).containsExactly("fitted it 1.0 δ", "fitted it 3.0 δ");
        assertThat(next(2, 2).value("model")).isEqualTo(3);
        assertThat(fitThread.getName()).isEqualTo("tailwatch-fit-lane");
    }

    @Test
    void aFailedFitLeavesTheLastModelInForce() {
        permits.release(9);
        open("fit.wait=true");
        at("2025-02-10T10:00Z", 1, 1);
        assertThat(at("2025-02-11T10:00Z", 1, 1).value("model")).isEqualTo(1);
        failing = true;
        assertThat(at("2025-02-12T10:00Z", 1, 1).value("model")).isEqualTo(1);
        assertThat(days.get(1).status("model")).isEqualTo(ValueStatus.FAILED);
        assertThat(log).singleElement().asString().contains("no convergence");
        failing = false;
        assertThat(at("2025-02-13T10:00Z", 1, 1).value("model")).isEqualTo(3);
    }

    @Test
    void historyIsFittedButSaysNothingEvenOfItsLastDay() {
        permits.release(9);
        open("fit.wait=true");
        for (int date = 10; date <= 12; date++) {
            assertThat(book.loadHistory(barAt("2025-02-" + date + "T10:00Z", date % 2 + 1, 1)))
                    .isEqualTo(BarStatus.ACCEPTED);
        }
        assertThat(book.loadHistory(nextBar(-1, 1))).isEqualTo(BarStatus.NON_POSITIVE_PRICE);
        assertThat(at("2025-02-13T10:00Z", 1, 1).value("model")).isEqualTo(3);
        assertThat(signals).isEmpty();
        assertThat(days).isEmpty();

        book.closeDay(this);
        assertThat(signals).containsExactly("fitted it 4.0 δ");
        assertThatThrownBy(() -> book.loadHistory(nextBar(1, 1))).hasMessageContaining("before its first live bar");
    }

    @Test
    void closingTheEngineStillDeliversTheLastDay() {
        permits.release();
        RingBook ring = engine.openRing(config());
        ring.offer(nextBar(1, 1));
        ring.offerDayClose();
        engine.close();
        engine.poll(this, 10);
        assertThat(days)
                .singleElement()
                .satisfies(day -> assertThat(day.value("model")).isEqualTo(1));
    }

    @Test
    void aRingBookDeliversItsLastDayWithNoFurtherBarAndAfterItIsClosed() {
        RingBook ring = engine.openRing(config());
        ring.offer(nextBar(1, 1));
        ring.offerDayClose();
        ring.close();
        permits.release();
        while (days.isEmpty()) {
            engine.poll(this, 1);
        }
        assertThat(signals).containsExactly("fitted it 1.0 δ");
        assertThat(days.get(0).value("model")).isEqualTo(1);
    }
}
