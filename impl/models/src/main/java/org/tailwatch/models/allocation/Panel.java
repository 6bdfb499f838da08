package org.tailwatch.models.allocation;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.jumps.MultiJumpTest;
import org.tailwatch.models.jumps.PowerVariation;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.Samples;

/**
 * The instruments on which a multi-jump's effects are estimated, and the layout of one day's record of them: whether
 * the book multi-jumped, then a value and a jump dummy for each instrument, then for each pair.
 *
 * <p>Only the mean effects are used, so a wide book is stood for by 20 of its instruments, evenly spaced. That keeps
 * the system at 190 equations.
 */
public final class Panel {
    private static final int MAX_MEMBERS = 20;
    private static final double DUMMY_LEVEL = 0.001;
    private static final double OWN_JUMP_CRITICAL =
            new NormalDistribution().inverseCumulativeProbability(1 - DUMMY_LEVEL);

    // That of χ²(2), whose tail is exp(−x / 2).
    private static final double CO_JUMP_CRITICAL = -2 * PortableMath.log(DUMMY_LEVEL);

    private int[] members;

    public Panel(int instruments) {
        int size = Math.min(instruments, MAX_MEMBERS);
        members = IntStream.range(0, size).map(k -> k * instruments / size).toArray();
    }

    /**
     * After a change of instruments the members stay, and another instrument takes a place that is free.
     *
     * @return where each field of a saved record goes
     */
    public Reshape keepState(StateKeeper state, Reshape reshape) {
        if (!reshape.isChange()) {
            state.keep(members);
            return Reshape.NONE;
        }
        int[] saved = new int[Math.min(reshape.savedWidth(), MAX_MEMBERS)];
        state.keep(saved);
        List<Integer> former =
                IntStream.of(saved).map(reshape::indexOfSaved).boxed().toList();
        members = Stream.concat(former.stream(), IntStream.of(members).boxed())
                .mapToInt(Integer::intValue)
                .filter(member -> member != Reshape.NOWHERE)
                .distinct()
                .limit(members.length)
                .sorted()
                .toArray();
        List<Set<Integer>> savedSeries = seriesOf(former);
        IntStream fields = seriesOf(IntStream.of(members).boxed().toList()).stream()
                .mapToInt(savedSeries::indexOf)
                .flatMap(series -> series < 0
                        ? IntStream.of(Reshape.NOWHERE, Reshape.NOWHERE)
                        : IntStream.of(valueIndex(series), valueIndex(series) + 1));
        return new Reshape(IntStream.concat(IntStream.of(0), fields).toArray(), valueIndex(savedSeries.size()));
    }

    /** The record of a day on which nothing is known of the members. */
    public double[] blankRecord() {
        return IntStream.range(0, recordLength())
                .mapToDouble(field -> field % 2 == 1 ? Double.NaN : 0)
                .toArray();
    }

    /** The instruments of each series, in a record's order. */
    private static List<Set<Integer>> seriesOf(List<Integer> members) {
        List<Set<Integer>> series = new ArrayList<>();
        members.forEach(member -> series.add(Set.of(member)));
        for (int first = 0; first < members.size(); first++) {
            for (int second = 0; second < first; second++) {
                series.add(Set.of(members.get(first), members.get(second)));
            }
        }
        return series;
    }

    public int recordLength() {
        return 1 + 2 * (memberCount() + pairCount());
    }

    /** Whether the record that begins at this offset is of a multi-jump day. */
    public static boolean isMultiJump(double[] records, int offset) {
        return records[offset] > 0;
    }

    /** One day's record. A value is NaN if an instrument did not move. */
    public double[] record(double[][] day, double[][] covariance, MultiJumpTest test, boolean multiJump) {
        DoubleStream.Builder record = DoubleStream.builder().add(multiJump ? 1 : 0);
        for (int i : members) {
            double cpr =
                    PowerVariation.of(Samples.staleAsZero("a return", day[i])).cpr();
            record.add(covariance[i][i] > 0 ? PortableMath.log(covariance[i][i]) : Double.NaN)
                    .add(cpr > OWN_JUMP_CRITICAL ? 1 : 0);
        }
        for (int first = 0; first < members.length; first++) {
            for (int second = 0; second < first; second++) {
                int i = members[first];
                int k = members[second];
                double deviations = Math.sqrt(covariance[i][i] * covariance[k][k]);
                boolean coJump = test.pair(i, k)
                        .at(MultiJumpTest.CO_JUMP_BANDWIDTH)
                        .filter(result -> result.statistic() > CO_JUMP_CRITICAL)
                        .isPresent();
                record.add(deviations > 0 ? ThresholdCovariance.transform(covariance[i][k] / deviations) : Double.NaN)
                        .add(coJump ? 1 : 0);
            }
        }
        return record.build().toArray();
    }

    int memberCount() {
        return members.length;
    }

    int pairCount() {
        return members.length * (members.length - 1) / 2;
    }

    /** Series are numbered instruments first, then pairs. The series' dummy follows its value. */
    static int valueIndex(int series) {
        return 1 + 2 * series;
    }
}
