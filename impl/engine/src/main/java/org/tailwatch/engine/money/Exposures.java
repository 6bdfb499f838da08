package org.tailwatch.engine.money;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.engine.prices.Valuation;
import org.tailwatch.models.contract.LackingShare;

/** The columns that say how large a book's positions are. Those of each instrument and sector are kept only where they are not zero. */
public final class Exposures {
    /** Its status is that of the columns for each instrument and sector too. */
    public static final String GROSS = "gross_exposure";

    static final String PREFIX = "exposure_";

    private final Column gross;
    private final Column net;
    private final Column largest;
    private final BookPositions positions;
    private final Valuation prices;

    Exposures(AnalyticContext context, BookPositions positions, Valuation prices) {
        this.positions = positions;
        this.prices = prices;
        gross = context.column(GROSS);
        net = context.column("net_exposure");
        largest = context.column("largest_exposure");
    }

    /** In the order in which {@link #publish} writes them. */
    public static List<String> partColumns(List<String> instruments, Collection<String> sectors) {
        return Stream.concat(instruments.stream(), sectors.stream().map(name -> "sector_" + name))
                .map(name -> PREFIX + name)
                .toList();
    }

    /**
     * Sets the columns as they would be after a change of one position, in currency.
     *
     * @param parts takes each instrument's value, and then each sector's
     */
    public void publish(double[] parts, int[][] sectors, int changed, double change) {
        Stakes held = positions.total();
        double grossSum = 0;
        double netSum = 0;
        double largestSize = 0;
        double oldGross = 0;
        double doubtful = 0;
        for (int i = 0; i < held.width(); i++) {
            parts[i] = (held.holds(i) ? held.value(i, prices) : 0) + (i == changed ? change : 0);
            double size = Math.abs(parts[i]);
            grossSum += size;
            netSum += parts[i];
            largestSize = size > largestSize ? size : largestSize;
            if (held.quantity(i) != 0 && prices.isAnyUnsure()) {
                oldGross += prices.isOld(i) ? size : 0;
                doubtful += held.doubtfulToday(i, prices);
            }
        }
        for (int k = 0; k < sectors.length; k++) {
            parts[held.width() + k] = 0;
            for (int member : sectors[k]) {
                parts[held.width() + k] += parts[member];
            }
        }
        ValueStatus status = LackingShare.worst(
                LackingShare.statusOfDoubt(doubtful, grossSum),
                positions.hasUnvalued()
                        ? ValueStatus.STALE
                        : LackingShare.statusOf(oldGross, grossSum, LackingShare.STALE_IF_HALTED));
        gross.set(grossSum, status);
        net.set(netSum, status);
        largest.set(largestSize, status);
    }
}
