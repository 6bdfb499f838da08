package org.tailwatch.api.har;

/** Daily realized variances of full trading days, oldest first. It is immutable: the arrays are copied. */
public final class HarSeries {
    private static final double[] NONE = {};

    private final double[] instrument;
    private final double[] sector;
    private final double[] market;

    private HarSeries(double[] instrument, double[] sector, double[] market) {
        this.instrument = instrument;
        this.sector = sector;
        this.market = market;
    }

    /** Starts with the instrument to be forecast. */
    public static HarSeries of(double[] instrument) {
        return new HarSeries(instrument.clone(), NONE, NONE);
    }

    /** Adds the mean variance of the sector's members, the instrument included, on the same days. */
    public HarSeries withSector(double[] variances) {
        return new HarSeries(instrument, variances.clone(), market);
    }

    /** Adds the market's variance on the same days. */
    public HarSeries withMarket(double[] variances) {
        return new HarSeries(instrument, sector, variances.clone());
    }

    /** The instrument's series. */
    public double[] instrument() {
        return instrument.clone();
    }

    /** The sector's series; empty if not given. */
    public double[] sector() {
        return sector.clone();
    }

    /** The market's series; empty if not given. */
    public double[] market() {
        return market.clone();
    }
}
