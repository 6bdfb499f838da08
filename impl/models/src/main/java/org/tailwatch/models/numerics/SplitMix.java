package org.tailwatch.models.numerics;

import java.util.Arrays;
import org.apache.commons.math3.random.BitsStreamGenerator;

/** Steele, Lea and Flood's generator. Its state is one number, so every day and particle can have a stream of its own. */
public final class SplitMix extends BitsStreamGenerator {
    private static final long serialVersionUID = 1L;
    private static final long GOLDEN_STEP = 0x9e3779b97f4a7c15L;

    private long state;

    public SplitMix(long seed) {
        state = seed;
    }

    /** The seed of one of many independent streams under a seed. */
    public static long stream(long seed, long number) {
        return scramble(scramble(seed) + GOLDEN_STEP * (number + 1));
    }

    @Override
    public void setSeed(long seed) {
        state = seed;
        clear();
    }

    @Override
    public void setSeed(int seed) {
        setSeed((long) seed);
    }

    @Override
    public void setSeed(int[] seed) {
        setSeed(Arrays.hashCode(seed));
    }

    @Override
    public long nextLong() {
        state += GOLDEN_STEP;
        return scramble(state);
    }

    /** Never 0 or 1. */
    @Override
    public double nextDouble() {
        return ((nextLong() >>> 12) + 0.5) * 0x1p-52;
    }

    @Override
    protected int next(int bits) {
        return (int) (nextLong() >>> (Long.SIZE - bits));
    }

    private static long scramble(long value) {
        long mixed = (value ^ (value >>> 30)) * 0xbf58476d1ce4e5b9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
        return mixed ^ (mixed >>> 31);
    }
}
