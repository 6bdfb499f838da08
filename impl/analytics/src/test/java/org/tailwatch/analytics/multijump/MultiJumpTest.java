package org.tailwatch.analytics.multijump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.tailwatch.analytics.Desk;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.ValueStatus;

class MultiJumpTest extends Desk {
    @Test
    void theUniverseSignalsOnceAndEachBookIsAdvisedOnWhatItHolds() {
        DirectUniverse universe = engine.openDirectUniverse(market("market", "analytics=multijump"));
        universe.openBook(keys("long", "position.A=1e6", "position.D=2e6"));
        universe.openBook(keys("dear", "position.A=1e6", "position.D=2e6", "reallocate.cost.bp=5000"));
        universe.openBook(keys("silent", "position.A=1e6", "reallocate.enabled=false"));
        universe.openBook(keys("flat"));
        warm(JUMP_BAR - 30 * BARS_PER_DAY - 7, JUMP_BAR, universe);
        signals.clear();
        feed(JUMP_BAR, JUMP_BAR + 1, universe);
        assertThat(signals).containsExactly("market multi_jump", "long reallocate", "dear no_advice", "flat no_advice");
        assertThat(targets.get("long").get("D")).isBetween(1e6, 2e6);
        assertThat(targets.get("long")).containsEntry("B", 0.0);
        assertThat(readings.get("silent")).doesNotContainKey("reallocate_gain_bp");
        assertThat(status("flat", "reallocate_gain_bp")).isEqualTo(ValueStatus.NOT_APPLICABLE);
    }

    @Test
    void aBookCannotAskForAdviceThatItsUniverseDoesNotPrepare() {
        DirectUniverse universe = engine.openDirectUniverse(market("market", "reallocate.enabled=false"));
        assertThatThrownBy(() -> universe.openBook(keys("book", "reallocate.enabled=true")))
                .hasMessage("book 'book': reallocate.enabled=true: the universe has this key set to false");
    }
}
