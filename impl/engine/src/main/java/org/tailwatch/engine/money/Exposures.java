package org.tailwatch.engine.money;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.engine.prices.Valuation;
import org.tailwatch.models.contract.LackingShare;

/** The columns that say how large a book's positions are. Those of each instrument and sector are kept only where they are not zero. */
public final class Exposures {
    /** Which end of a range the columns are to show. */
    public enum Bound {
        UPPER,
        LOWER
    }

    private static final Set<String> OF_BOOK = Set.of(
            Columns.GROSS_EXPOSURE,
            Columns.NET_EXPOSURE,
            Columns.LARGEST_EXPOSURE,
            Columns.LARGEST_SHARE,
            Columns.LARGEST_SECTOR_EXPOSURE,
            Columns.LARGEST_SECTOR_SHARE);

    private final Valuation prices;
    // Its status is that of the columns for each instrument and sector too.
    private final Column gross;
    private final Column net;
    private final Column largest;
    private final Column largestShare;
    private final @Nullable Column largestSector;
    private final @Nullable Column largestSectorShare;
    private final int width;
    private ValueStatus status = ValueStatus.OK;

    Exposures(AnalyticContext context, Valuation prices) {
        this.prices = prices;
        width = context.instrumentCount();
        gross = context.column(Columns.GROSS_EXPOSURE);
        net = context.column(Columns.NET_EXPOSURE);
        largest = context.column(Columns.LARGEST_EXPOSURE);
        largestShare = context.column(Columns.LARGEST_SHARE);
        boolean hasSectors = !context.sectors().isEmpty();
        largestSector = hasSectors ? context.column(Columns.LARGEST_SECTOR_EXPOSURE) : null;
        largestSectorShare = hasSectors ? context.column(Columns.LARGEST_SECTOR_SHARE) : null;
    }

    public static boolean hasColumn(String name) {
        return OF_BOOK.contains(name) || name.startsWith(Columns.EXPOSURE_PREFIX);
    }

    /** In the order in which {@link #publish} writes them. */
    public static List<String> partColumns(List<String> instruments, Collection<String> sectors) {
        return Stream.concat(instruments.stream(), sectors.stream().map(name -> Columns.OF_SECTOR + name))
                .map(name -> Columns.EXPOSURE_PREFIX + name)
                .toList();
    }

    /**
     * Sets the columns for the book's own positions, or for proposed ones.
     *
     * @param parts takes each instrument's value, and then each sector's
     */
    public void publish(double[] parts, int[][] sectors, Stakes held) {
        double grossSum = 0;
        double netSum = 0;
        double largestSize = 0;
        double oldGross = 0;
        double doubtful = 0;
        boolean hasUnvalued = false;
        for (int i = 0; i < width; i++) {
            parts[i] = held.holds(i) ? held.value(i, prices) : 0;
            double size = Math.abs(parts[i]);
            grossSum += size;
            netSum += parts[i];
            largestSize = size > largestSize ? size : largestSize;
            if (held.quantity(i) != 0 && prices.isAnyUnsure()) {
                oldGross += prices.isOld(i) ? size : 0;
                doubtful += held.doubtfulToday(i, prices);
                hasUnvalued |= !prices.isValued(i);
            }
        }
        double largestSectorSize = 0;
        for (int k = 0; k < sectors.length; k++) {
            parts[width + k] = 0;
            for (int member : sectors[k]) {
                parts[width + k] += parts[member];
            }
            largestSectorSize = Math.max(largestSectorSize, Math.abs(parts[width + k]));
        }
        status = LackingShare.worst(
                LackingShare.statusOfDoubt(doubtful, grossSum),
                hasUnvalued
                        ? ValueStatus.STALE
                        : LackingShare.statusOf(oldGross, grossSum, LackingShare.STALE_IF_HALTED));
        gross.set(grossSum, status);
        net.set(netSum, status);
        largest.set(largestSize, status);
        largestShare.set(shareOf(largestSize, grossSum), status);
        publishSectors(largestSectorSize, grossSum);
    }

    /**
     * Moves what has just been published to one end of the range that open orders give it.
     *
     * @param rises how far each of the parts can rise, and then the whole book. So with the falls
     */
    public void widen(double[] parts, double[] rises, double[] falls, Bound bound) {
        Bound other = bound == Bound.UPPER ? Bound.LOWER : Bound.UPPER;
        double[] changes = bound == Bound.UPPER ? rises : falls;
        double grossSum = 0;
        double otherGross = 0;
        double netSum = changes[changes.length - 1];
        for (int i = 0; i < width; i++) {
            grossSum += sizeAt(bound, parts[i] + falls[i], parts[i] + rises[i]);
            otherGross += sizeAt(other, parts[i] + falls[i], parts[i] + rises[i]);
            netSum += parts[i];
        }
        double largestSize = 0;
        double share = 0;
        double largestSectorSize = 0;
        for (int part = 0; part < changes.length - 1; part++) {
            double size = sizeAt(bound, parts[part] + falls[part], parts[part] + rises[part]);
            if (part < width) {
                // An instrument's share is at its end when the others are at their other ends.
                double ofOthers = otherGross - sizeAt(other, parts[part] + falls[part], parts[part] + rises[part]);
                share = Math.max(share, shareOf(size, size + ofOthers));
                largestSize = Math.max(largestSize, size);
            } else {
                largestSectorSize = Math.max(largestSectorSize, size);
            }
            parts[part] += changes[part];
        }
        gross.set(grossSum, status);
        net.set(netSum, status);
        largest.set(largestSize, status);
        largestShare.set(share, status);
        publishSectors(largestSectorSize, otherGross);
    }

    /** The most that a trade can add to gross exposure, wherever open orders take the positions within their range. */
    public double largestRiseOfGross(Stakes before, Stakes after, double[] rises, double[] falls) {
        double sum = 0;
        for (int i = 0; i < width; i++) {
            double was = before.value(i, prices);
            double is = after.value(i, prices);
            double moved = is > was ? rises[i] : falls[i];
            sum += Math.abs(is + moved) - Math.abs(was + moved);
        }
        return sum;
    }

    private void publishSectors(double largestSize, double grossSum) {
        if (largestSector != null && largestSectorShare != null) {
            largestSector.set(largestSize, status);
            largestSectorShare.set(shareOf(largestSize, grossSum), status);
        }
    }

    private static double sizeAt(Bound bound, double lowest, double highest) {
        return bound == Bound.UPPER ? Math.max(-lowest, highest) : Math.max(0, Math.max(lowest, -highest));
    }

    private static double shareOf(double size, double grossSum) {
        return size == 0 ? 0 : size < grossSum ? size / grossSum : 1;
    }
}
