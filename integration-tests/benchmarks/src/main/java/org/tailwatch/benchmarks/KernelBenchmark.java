package org.tailwatch.benchmarks;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tailwatch.models.allocation.ThresholdCovariance;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.mvar.AdaptiveScales;
import org.tailwatch.models.mvar.BroadProjection;
import org.tailwatch.models.mvar.LiveCutoff;
import org.tailwatch.models.mvar.Portfolio;
import org.tailwatch.models.mvar.StandardisedBars;
import org.tailwatch.models.mvar.TailSpec;
import org.tailwatch.models.numerics.Vectors;
import org.tailwatch.models.simulation.PaperMarket;
import org.tailwatch.models.volatility.DailyCovariances;
import org.tailwatch.models.volatility.ObservedDay;

/**
 * The loops that are meant to vectorise, for comparing with a JVM that is told not to.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
@Fork(1)
public class KernelBenchmark {
    private static final int HELD = 16;
    private static final int WIDE = 500;

    private final double[][] wideDay = new PaperMarket(WIDE, 0.3, 1).nextDay();
    private final double[] covariances = DailyCovariances.empty(WIDE);
    private final AdaptiveScales scales = new AdaptiveScales(HELD, HELD, Workloads.WINDOW_BARS, 0);
    private final Portfolio portfolio = new Portfolio(Vectors.filled(HELD, 1));
    private final StandardisedBars.Cursor history;
    private final LiveCutoff broad;

    public KernelBenchmark() {
        scales.history().keepScales();
        history = scales.history().newCursor().onLane();
        ReturnRow row = new ReturnRow(HELD);
        Arrays.fill(row.spanBars(), 1);
        Random random = new Random(1);
        for (int bar = 0; bar < 2 * Workloads.WINDOW_BARS; bar++) {
            Arrays.setAll(row.logReturns(), i -> random.nextGaussian());
            row.prepare();
            scales.add(0, row);
            history.advance();
        }
        TailSpec spec = new TailSpec(TailSpec.Rule.HISTORICAL, HELD, Workloads.WINDOW_BARS, 0.01);
        broad = new LiveCutoff(spec, history, new BroadProjection(portfolio, 0.5));
    }

    /** Across the window. */
    @Benchmark
    public double broadTail() {
        broad.aim(portfolio);
        return broad.cutoff();
    }

    /** Across the instruments, as is the next. */
    @Benchmark
    public double[] dayCovariances() {
        int bars = wideDay[0].length;
        return DailyCovariances.next(
                covariances,
                new ObservedDay(wideDay, wideDay, bars, new double[WIDE], new double[WIDE], new int[WIDE]),
                bars);
    }

    @Benchmark
    public double[][] thresholdCovariances() {
        return ThresholdCovariance.of(wideDay);
    }
}
