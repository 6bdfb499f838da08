package org.tailwatch.models.har;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.Reshape;

/**
 * Numbers the variance series: the priced symbols, their absolute variations, and then the sectors. The targets, which get
 * forecasts, are the first of the priced symbols.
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

    @Cold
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
                sectorOfTarget[member] = firstSectorSeries() + sector;
            }
        }
    }

    public int targetCount() {
        return instruments;
    }

    public int pricedCount() {
        return priced;
    }

    public int seriesCount() {
        return firstSectorSeries() + sectors.length;
    }

    int absoluteSeries(int series) {
        return priced + series;
    }

    int firstSectorSeries() {
        return 2 * priced;
    }

    /** A sector's series is not carried over, since its members may have changed. */
    Reshape reshapeOfSeries(Reshape ofPriced, int savedSeriesCount) {
        if (!ofPriced.isChange()) {
            return Reshape.NONE;
        }
        int[] saved = new int[seriesCount()];
        Arrays.fill(saved, Reshape.NOWHERE);
        for (int i = 0; i < priced; i++) {
            if (!ofPriced.isNewcomer(i)) {
                saved[i] = ofPriced.savedIndexOf(i);
                saved[absoluteSeries(i)] = ofPriced.savedWidth() + saved[i];
            }
        }
        return new Reshape(saved, savedSeriesCount);
    }

    int sectorSeries(int target) {
        return sectorOfTarget[target];
    }

    int marketSeries(int target) {
        return target == market ? NONE : market;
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
            variances[firstSectorSeries() + sector] = sum / count;
        }
    }
}
