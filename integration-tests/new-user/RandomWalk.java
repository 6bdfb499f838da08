package org.tailwatch.example;

import java.util.Random;
import org.tailwatch.api.SignalListener;

/** Takes the README's example through the same prices in any container. */
final class RandomWalk {
    private static final long BAR_MS = 300_000;

    private RandomWalk() {}

    static String drive(TailMonitor monitor) {
        Random random = new Random(1);
        double[] prices = {100, 100};
        double cutoff = Double.NaN;
        for (int bar = 0; bar < 3_000; bar++) {
            for (int i = 0; i < prices.length; i++) {
                prices[i] *= 1 + 1e-3 * random.nextGaussian();
            }
            cutoff = monitor.onBar(BAR_MS * bar, prices, SignalListener.IGNORE);
        }
        return "RESULT cutoff=" + cutoff + " small=" + monitor.maySwitch(0, 1e5) + " huge=" + monitor.maySwitch(0, 1e9);
    }
}
