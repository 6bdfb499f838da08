package org.tailwatch.it;

import java.util.ArrayList;
import java.util.List;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;

/** All that a book says, bit for bit, as a line for each reading and signal. */
final class Transcript implements ReadingListener {
    private final List<String> lines = new ArrayList<>();

    /** Returns the lines since the last call. */
    List<String> take() {
        List<String> taken = List.copyOf(lines);
        lines.clear();
        return taken;
    }

    @Override
    public void onReading(Reading reading) {
        lines.add("bar " + describe(reading));
    }

    @Override
    public void onDay(Reading day) {
        lines.add("day " + describe(day));
    }

    @Override
    public void onSignal(Signal signal) {
        lines.add(signal.id() + " " + signal.kind() + " " + signal.endTimeMs() + " " + signal.value() + " "
                + signal.detail());
    }

    private static String describe(Reading reading) {
        long hash = 0;
        for (int column = 0; column < reading.columns().size(); column++) {
            hash = 31 * hash
                    + Double.doubleToLongBits(reading.valueOr(column, 0))
                    + reading.status(column).name().hashCode();
        }
        return reading.sequence() + " " + reading.barStatus() + " " + hash;
    }
}
