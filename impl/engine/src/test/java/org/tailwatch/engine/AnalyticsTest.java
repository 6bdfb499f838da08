package org.tailwatch.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.SignalListener;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticProvider;

class AnalyticsTest extends EngineFixture {
    @Test
    void aThrowingAnalyticIsLoggedOnceAndHarmsNoOther() {
        engine.addAnalytic(column("faulty", bar -> {
            if (bar.logReturn(0) > 0) {
                throw new StackOverflowError("first\nsecond");
            }
            return 1;
        }));
        engine.addAnalytic(column("sound", bar -> 7));
        engine.addAnalytic(column("infinite", bar -> Double.POSITIVE_INFINITY));
        open();
        next(1, 1);
        next(2, 2);
        Seen seen = next(3, 3);
        assertThat(seen.status("faulty")).isEqualTo(ValueStatus.FAILED);
        assertThat(seen.status("infinite")).isEqualTo(ValueStatus.FAILED);
        assertThat(seen.value("sound")).isEqualTo(7);
        assertThat(log).singleElement().asString().contains("'faulty' of book 'book'", "first?second");
        assertThat(next(2, 2).value("faulty")).isEqualTo(1);
    }

    @Test
    void aListenerThatThrowsOrCallsBackDoesNotUpsetTheBook() {
        open("stale.bars=2");
        SignalListener callsBack = signal -> book.closeDay(this);
        for (int bar = 0; bar < 4; bar++) {
            assertThat(book.onBar(nextBar(1, 1), callsBack).barStatus()).isEqualTo(BarStatus.ACCEPTED);
        }
        assertThat(days).isEmpty();
        assertThat(log).singleElement().asString().contains("called from its listener");
    }

    @Test
    void anAnalyticCanComeGoAndReturnWhileBarsFlow() {
        open();
        next(1, 1);
        AnalyticProvider first = column("mine", bar -> 1);
        engine.addAnalytic(first);
        engine.addAnalytic(column("other", bar -> 9));
        assertThat(next(2, 2).value("mine")).isEqualTo(1);
        List<String> columns = book.columns();

        engine.removeAnalytic(first);
        assertThat(next(3, 3).status("mine")).isEqualTo(ValueStatus.ABSENT);
        engine.addAnalytic(column("mine", bar -> 2));
        assertThat(next(4, 4).values()).containsEntry("mine", 2.0).containsEntry("other", 9.0);
        assertThat(book.columns()).isEqualTo(columns);
    }

    @Test
    void aSecondProviderOfOneNameTakesOverWhenTheFirstGoes() {
        AnalyticProvider old = column("mine", bar -> 1);
        engine.addAnalytic(old);
        engine.addAnalytic(column("mine", bar -> 2));
        open();
        next(1, 1);
        assertThat(next(2, 2).value("mine")).isEqualTo(1);
        engine.removeAnalytic(old);
        assertThat(next(3, 3).value("mine")).isEqualTo(2);
    }

    @Test
    void anUnknownColumnIsAbsentAndGivesTheFallback() {
        open();
        Reading reading = book.onBar(nextBar(1, 1), this);
        assertThat(reading.status("nope")).isEqualTo(ValueStatus.ABSENT);
        assertThat(reading.valueOr("nope", 42)).isEqualTo(42);
        assertThat(reading.valueOr(999, 42)).isEqualTo(42);
    }

    @Test
    void anAnalyticThatThrowsWhileItIsMadeReadsAsFailed() {
        engine.addAnalytic(provider("broken", context -> {
            context.column("half_made");
            throw new IllegalStateException("no licence");
        }));
        open();
        assertThat(next(1, 1).status("half_made")).isEqualTo(ValueStatus.FAILED);
        assertThat(log).singleElement().asString().contains("no licence");
    }

    @Test
    void twoColumnsCannotShareAName() {
        engine.addAnalytic(column("overnight", bar -> 1));
        assertThatThrownBy(this::open).hasMessageContaining("two columns would be named 'overnight'");
    }
}
