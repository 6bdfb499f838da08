package org.tailwatch.models.har;

import static org.tailwatch.models.har.PooledTerm.CONSTANT;
import static org.tailwatch.models.har.PooledTerm.DAY_AT;
import static org.tailwatch.models.har.PooledTerm.MOVE_AT;
import static org.tailwatch.models.har.PooledTerm.SECTOR_DAY_AT;
import static org.tailwatch.models.har.PooledTerm.SLOW_MEAN;
import static org.tailwatch.models.har.PooledTerm.UNIVERSE_DAY;
import static org.tailwatch.models.har.PooledTerm.UNIVERSE_GAP;
import static org.tailwatch.models.har.PooledTerm.UNIVERSE_GAP_MOVE;
import static org.tailwatch.models.har.PooledTerm.UNIVERSE_MOVE;
import static org.tailwatch.models.har.PooledTerm.UNIVERSE_SLOW_MEAN;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.Reshape;

/**
 * The pooled model's regressors for some series: each one's own, and the means over its sector and over the pool. They
 * need no fit, so a portfolio keeps its own and has a {@link PooledHar} of its universe forecast from them.
 */
public final class PooledTerms implements DayListener {
    private static final int NO_SECTOR = -1;

    /** A sector, or all the series that are in none, with their coming terms. */
    private static final class Group {
        @Cold
        final int[] members;

        final boolean isSector;
        final double[][] all;
        final double[][] pooled;
        int pooledCount;

        Group(SeriesTerms[] series, int[] sectorOf, int sector) {
            members = IntStream.range(0, series.length)
                    .filter(i -> sectorOf[i] == sector)
                    .toArray();
            isSector = sector != NO_SECTOR;
            all = IntStream.of(members).mapToObj(i -> series[i].coming).toArray(double[][]::new);
            pooled = all.clone();
        }
    }

    final SeriesTerms[] series;

    /** The universe's terms, beside {@link SeriesTerms#closed} and {@link SeriesTerms#coming}. The others are 0 here. */
    @Cold
    final double[] closed = new double[PooledTerm.COUNT];

    final double[] coming = new double[PooledTerm.COUNT];

    private final int pooledCount;
    private final Group[] groups;
    private double perPooled;
    private boolean isOpen;

    /**
     * Makes terms that have seen no day.
     *
     * @param pooledCount how many of the series, from the first, make up the means and teach the fit
     * @param sectors the members of each; a series in several takes the first of two or more
     */
    public PooledTerms(int width, int pooledCount, Collection<int[]> sectors) {
        series = Stream.generate(SeriesTerms::new).limit(width).toArray(SeriesTerms[]::new);
        this.pooledCount = pooledCount;
        List<int[]> real =
                sectors.stream().filter(members -> members.length > 1).toList();
        int[] sectorOf = new int[width];
        Arrays.fill(sectorOf, NO_SECTOR);
        for (int sector = real.size() - 1; sector >= 0; sector--) {
            for (int member : real.get(sector)) {
                sectorOf[member] = sector;
            }
        }
        groups = IntStream.range(NO_SECTOR, real.size())
                .mapToObj(sector -> new Group(series, sectorOf, sector))
                .toArray(Group[]::new);
        coming[CONSTANT.at] = 1;
    }

    /** For series in no sector, such as portfolios. */
    public PooledTerms(int width) {
        this(width, width, List.of());
    }

    @Override
    public void open(double[] gaps) {
        isOpen = true;
        double sizes = 0;
        double surprises = 0;
        double deviations = 0;
        int count = 0;
        for (int i = 0; i < series.length; i++) {
            SeriesTerms each = series[i];
            each.setGap(gaps[i]);
            if (isPooled(i) && each.hasGap()) {
                double size = each.gapSize();
                sizes += size;
                surprises += size - each.usualGapSize();
                deviations += each.gapDeviations();
                count++;
            }
        }
        closed[UNIVERSE_GAP.at] = surprises / Math.max(1, count);
        closed[UNIVERSE_GAP_MOVE.at] = deviations / Math.max(1, count);
        for (SeriesTerms each : series) {
            each.fillGapTerms(count == 0 ? each.usualGapSize() : sizes / count);
        }
    }

    @Override
    public void close(DayMeasures day) {
        isOpen = false;
        for (int i = 0; i < series.length; i++) {
            series[i].close(day, i);
        }
        listPooled();
        takeMeansOfDay();
        System.arraycopy(coming, 0, closed, 0, coming.length);
        double slowBefore = 0;
        double slowAfter = 0;
        int count = 0;
        for (int i = 0; i < series.length; i++) {
            series[i].closed[SECTOR_DAY_AT] = series[i].coming[SECTOR_DAY_AT];
            if (isPooled(i)) {
                slowBefore += series[i].closed[SLOW_MEAN.at];
                slowAfter += series[i].coming[SLOW_MEAN.at];
                count++;
            }
        }
        closed[UNIVERSE_SLOW_MEAN.at] = slowBefore / Math.max(1, count);
        coming[UNIVERSE_SLOW_MEAN.at] = slowAfter / Math.max(1, count);
    }

    /** A newcomer keeps what it has learned, and the others' terms stand until the next bar. */
    public void keepState(StateKeeper state, Reshape reshape) {
        for (int saved = 0; saved < (reshape.isChange() ? reshape.savedWidth() : series.length); saved++) {
            int index = reshape.isChange() ? reshape.indexOfSaved(saved) : saved;
            (index == Reshape.NOWHERE ? new SeriesTerms() : series[index]).keepState(state);
        }
        state.keep(closed);
        state.keep(coming);
        isOpen = state.keep(isOpen);
        listPooled();
    }

    int pooledCount() {
        return pooledCount;
    }

    /** Whether the day has had a gap. It never has with daily bars, or round the clock. */
    boolean isOpen() {
        return isOpen;
    }

    /** Works out the sectors' and the universe's means of the terms that every bar moves. */
    void takeMeansOfDay() {
        double levels = 0;
        double moves = 0;
        for (Group group : groups) {
            double sum = 0;
            for (int k = 0; k < group.pooledCount; k++) {
                sum += group.pooled[k][DAY_AT];
                moves += group.pooled[k][MOVE_AT];
            }
            levels += sum;
            boolean hasMean = group.isSector && group.pooledCount > 0;
            double mean = sum / group.pooledCount;
            for (double[] own : group.all) {
                own[SECTOR_DAY_AT] = hasMean ? mean : own[DAY_AT];
            }
        }
        coming[UNIVERSE_DAY.at] = levels * perPooled;
        coming[UNIVERSE_MOVE.at] = moves * perPooled;
    }

    private void listPooled() {
        int count = 0;
        for (Group group : groups) {
            group.pooledCount = 0;
            for (int member : group.members) {
                if (isPooled(member)) {
                    group.pooled[group.pooledCount++] = series[member].coming;
                }
            }
            count += group.pooledCount;
        }
        perPooled = 1.0 / Math.max(1, count);
    }

    private boolean isPooled(int i) {
        return i < pooledCount && series[i].isReady() && series[i].isMeasured();
    }
}
