package org.tailwatch.models.har;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;

/**
 * Numbers a book's variance series: the priced symbols, the portfolio, the sectors, and then the absolute
 * variation of each symbol and of the portfolio. The targets, which get
 * forecasts, are the instruments and then the portfolio.
 */
public final class HarLayout {
    /** Stands for a sector or market series that a target does not have. */
    public static final int NONE = -1;

    /** The forecast horizons. */
    public static final List<Integer> HORIZON_DAYS = List.of(1, HarTerm.WEEK_DAYS, HarTerm.MONTH_DAYS);

    private final int instruments;
    private final int priced;
    private final int market;
    private final int[][] sectors;
    private final int[] sectorOfTarget;

    /** A sector of one says nothing new and is dropped. An instrument in several sectors takes the first. */
    public HarLayout(int instruments, int priced, int market, Collection<int[]> sectors) {
        this.instruments = instruments;
        this.priced = priced;
        this.market = market;
        this.sectors = sectors.stream().filter(members -> members.length > 1).toArray(int[][]::new);
        sectorOfTarget = new int[targetCount()];
        Arrays.fill(sectorOfTarget, NONE);
        for (int sector = this.sectors.length - 1; sector >= 0; sector--) {
            for (int member : this.sectors[sector]) {
                sectorOfTarget[member] = portfolioSeries() + 1 + sector;
            }
        }
    }

    public int targetCount() {
        return instruments + 1;
    }

    public int portfolioSeries() {
        return priced;
    }

    public int seriesCount() {
        return absoluteSeries(priced) + 1;
    }

    int absoluteSeries(int series) {
        return priced + 1 + sectors.length + series;
    }

    public int ownSeries(int target) {
        return target < instruments ? target : portfolioSeries();
    }

    int sectorSeries(int target) {
        return sectorOfTarget[target];
    }

    int marketSeries(int target) {
        return ownSeries(target) == market ? NONE : market;
    }

    /** Sets each sector's variance to the mean of its members that have one; NaN marks a series with none. */
    void fillSectors(double[] variances) {
        for (int sector = 0; sector < sectors.length; sector++) {
            double sum = 0;
            int count = 0;
            for (int member : sectors[sector]) {
                if (variances[member] > 0) {
                    sum += variances[member];
                    count++;
                }
            }
            variances[portfolioSeries() + 1 + sector] = sum / count;
        }
    }
}
