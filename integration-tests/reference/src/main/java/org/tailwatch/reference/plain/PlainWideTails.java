package org.tailwatch.reference.plain;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.reference.SimulatedFeed;

/** The broad and the group tail, broad CMVaR and the stress losses of a book that is equally long everything. */
final class PlainWideTails {
    private static final double POSITION = 1e6;
    private static final double CONDITIONAL_ALPHA = 0.05;

    private final int instruments;
    private final PlainTail broad;
    private final PlainTail group;
    private final Averages groupSizes = new Averages(SimulatedFeed.SECTORS, 0.98);
    private final Window projections;
    private final Window[] losses;
    private final Map<String, int[]> stresses = new LinkedHashMap<>();

    PlainWideTails(int instruments, int window, String model) {
        this.instruments = instruments;
        broad = new PlainTail(window, model);
        group = new PlainTail(window, model);
        projections = new Window(window);
        losses = Stream.generate(() -> new Window(window))
                .limit(instruments + 1L)
                .toArray(Window[]::new);
        stresses.put("market", new int[] {instruments});
        IntStream.range(0, SimulatedFeed.SECTORS)
                .forEach(sector ->
                        stresses.put("sector_k" + sector, membersOf(sector).toArray()));
    }

    /** Takes the standardised losses, the proxy's last, and the scales behind them. */
    void add(double[] z, double[] scales, PlainTail.Time time, Map<String, Double> reading) {
        Iterator<Integer> worstFirst = IntStream.range(0, instruments)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -z[i]))
                .iterator();
        double projection = Double.NaN;
        for (double left = StatUtils.sum(scales, 0, instruments) / 2; left > 0; ) {
            int next = worstFirst.next();
            projection = z[next];
            left -= scales[next];
        }
        broad.add(projection, time, "mvar_broad_", reading);
        projections.add(projection);
        IntStream.range(0, z.length).forEach(i -> losses[i].add(z[i]));
        double[] ofSectors = IntStream.range(0, SimulatedFeed.SECTORS)
                .mapToDouble(sector ->
                        membersOf(sector).mapToDouble(i -> scales[i] * z[i]).sum()
                                / membersOf(sector).mapToDouble(i -> scales[i]).sum())
                .toArray();
        if (groupSizes.isReady()) {
            group.add(
                    StatUtils.min(MathArrays.ebeDivide(ofSectors, groupSizes.means)) / Math.sqrt(Math.PI / 2),
                    time,
                    "mvar_group_",
                    reading);
        }
        groupSizes.add(Arrays.stream(ofSectors).map(Math::abs).toArray());
    }

    void price(double[] nextScales, Map<String, Double> reading) {
        double[] book = projections.values();
        double[][] z = Stream.of(losses).map(Window::values).toArray(double[][]::new);
        double plain = Window.cutoff(book, CONDITIONAL_ALPHA);
        reading.put("cmvar_broad_plain_cutoff", plain);
        stresses.forEach((name, members) -> {
            double[] falls = new double[book.length];
            for (int member : members) {
                Arrays.setAll(falls, t -> falls[t] + z[member][t]);
            }
            double edge = Window.cutoff(falls, CONDITIONAL_ALPHA);
            int[] tail = IntStream.range(0, falls.length)
                    .filter(t -> falls[t] >= edge)
                    .toArray();
            double conditional =
                    Window.cutoff(IntStream.of(tail).mapToDouble(t -> book[t]).toArray(), CONDITIONAL_ALPHA);
            reading.put("cmvar_broad_cutoff_" + name, conditional);
            reading.put("cmvar_broad_" + name, (conditional - plain) / Math.abs(plain));
            reading.put(
                    "stress_loss_" + name,
                    IntStream.range(0, instruments)
                            .mapToDouble(i -> POSITION
                                    * nextScales[i]
                                    * IntStream.of(tail)
                                            .mapToDouble(t -> z[i][t])
                                            .average()
                                            .orElseThrow())
                            .sum());
        });
    }

    private IntStream membersOf(int sector) {
        return IntStream.iterate(sector, i -> i < instruments, i -> i + SimulatedFeed.SECTORS);
    }
}
