package org.tailwatch.host.replay;

import java.nio.file.Path;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.output.Console;

/** What a replay does about prices and orders that cannot be used. */
final class Refusals {
    /** Whether one ends the replay. */
    enum Policy {
        WARN,
        STOP
    }

    private static final int MAX_SHOWN = 10;

    private final Policy policy;
    private final Console console;
    private long bars;
    private long prices;
    private long orders;

    Refusals(Policy policy, Console console) {
        this.policy = policy;
        this.console = console;
    }

    void onBar(String explanation) {
        stopIfStrict(explanation);
        if (++bars <= MAX_SHOWN) {
            console.warn(explanation + "; the bar is refused");
        }
    }

    void onUnusablePrice(String explanation) {
        if (++prices <= MAX_SHOWN) {
            console.warn(
                    explanation
                            + "; it counts as missing until a usable one comes (for prices that can be zero or negative, set returns.<SYMBOL>=difference)");
        }
    }

    void onOrder(String explanation) {
        stopIfStrict(explanation);
        if (++orders <= MAX_SHOWN) {
            console.warn(explanation + "; checks.csv has it as unknown");
        }
    }

    void onPastPrice(String explanation) {
        stopIfStrict(explanation);
        console.warn(explanation + "; any such price counts as missing");
    }

    void onRecordedBar(Path journal) {
        stopIfStrict(journal + ": the journal holds a bar that was refused, which --strict does not allow");
    }

    void sumUp() {
        if (bars > MAX_SHOWN) {
            console.warn(bars + " bars were refused in all; the status column of readings.csv marks each");
        }
    }

    private void stopIfStrict(String explanation) {
        if (policy == Policy.STOP) {
            throw new BadInputException(explanation);
        }
    }
}
