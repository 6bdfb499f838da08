package org.tailwatch.api.har;

import java.util.EnumMap;
import java.util.Map;

/** Daily realized variances of full trading days, oldest first. It is immutable: the arrays are copied. */
public final class HarSeries {
    private enum Part {
        INSTRUMENT,
        SECTOR,
        MARKET,
        QUARTICITY,
        CONTINUOUS,
        ABSOLUTE
    }

    private final Map<Part, double[]> parts = new EnumMap<>(Part.class);

    private HarSeries() {}

    /** Starts with the instrument to be forecast. */
    public static HarSeries of(double[] instrument) {
        return new HarSeries().with(Part.INSTRUMENT, instrument);
    }

    /** Adds the mean variance of the sector's members, the instrument included, on the same days. */
    public HarSeries withSector(double[] variances) {
        return with(Part.SECTOR, variances);
    }

    /** Adds the market's variance on the same days. */
    public HarSeries withMarket(double[] variances) {
        return with(Part.MARKET, variances);
    }

    /** Adds the instrument's realized quarticity, n/3 × Σr⁴, for {@link HarModel#HARQ}. */
    public HarSeries withQuarticity(double[] quarticities) {
        return with(Part.QUARTICITY, quarticities);
    }

    /** Adds the part of the instrument's variance that is not jumps, for {@link HarModel#CJ}. */
    public HarSeries withContinuous(double[] variances) {
        return with(Part.CONTINUOUS, variances);
    }

    /** Adds the instrument's absolute variation, π/2 × (Σ|r|)²/n, for {@link HarModel#ROBUST}. */
    public HarSeries withAbsolute(double[] variances) {
        return with(Part.ABSOLUTE, variances);
    }

    /** The instrument's series. */
    public double[] instrument() {
        return copyOf(Part.INSTRUMENT);
    }

    /** The sector's series; empty if not given. */
    public double[] sector() {
        return copyOf(Part.SECTOR);
    }

    /** The market's series; empty if not given. */
    public double[] market() {
        return copyOf(Part.MARKET);
    }

    /** The quarticities; empty if not given. */
    public double[] quarticity() {
        return copyOf(Part.QUARTICITY);
    }

    /** The continuous part; empty if not given. */
    public double[] continuous() {
        return copyOf(Part.CONTINUOUS);
    }

    /** The absolute variation; empty if not given. */
    public double[] absolute() {
        return copyOf(Part.ABSOLUTE);
    }

    private HarSeries with(Part part, double[] values) {
        HarSeries more = new HarSeries();
        more.parts.putAll(parts);
        more.parts.put(part, values.clone());
        return more;
    }

    private double[] copyOf(Part part) {
        return parts.getOrDefault(part, new double[0]).clone();
    }
}
