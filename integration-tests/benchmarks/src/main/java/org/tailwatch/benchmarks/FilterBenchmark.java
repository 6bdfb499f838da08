package org.tailwatch.benchmarks;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.tailwatch.models.numerics.SplitMix;
import org.tailwatch.models.selfexciting.JumpParameters;
import org.tailwatch.models.selfexciting.ParticleFilter;
import org.tailwatch.models.selfexciting.Particles;
import org.tailwatch.models.selfexciting.Simulator;
import org.tailwatch.reference.plain.PlainFilter;

/** The cost of one particle on one day, over simulated returns at the published parameters. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(2)
@OperationsPerInvocation(FilterBenchmark.PARTICLES)
public class FilterBenchmark {
    static final int PARTICLES = 1_024;

    private final double[] returns = Simulator.returns(JumpParameters.PUBLISHED, 8_324, 1);
    private final ParticleFilter filter = new ParticleFilter(PARTICLES);
    private final Particles particles = new Particles(JumpParameters.PUBLISHED, PARTICLES);
    private final PlainFilter plain = new PlainFilter(JumpParameters.PUBLISHED, PARTICLES, 1);
    private int day;

    @Benchmark
    public double kernel() {
        day++;
        return filter.step(particles, returns[day % returns.length], SplitMix.stream(1, day));
    }

    @Benchmark
    public double plain() {
        return plain.step(returns[day++ % returns.length]);
    }
}
