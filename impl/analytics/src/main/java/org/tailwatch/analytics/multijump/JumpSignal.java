package org.tailwatch.analytics.multijump;

import java.util.List;
import org.tailwatch.api.analytic.SignalSource;
import org.tailwatch.models.jumps.ScaledMoves;

/** Signals that some instruments have jumped together, and says who took part. It allocates nothing. */
final class JumpSignal {
    private static final int MAX_DETAIL_CHARS = 200;
    private static final int MAX_NAMED = 5;
    // A space, a sign, the digits of any long, and the unit.
    private static final int LONGEST_MOVE_CHARS = 24;

    private static final String MEAN_RETURN = "mean return ";
    private static final String OVER = " over ";
    private static final String INSTRUMENTS = " instruments; ";
    private static final String TOOK_PART = " took part: ";
    private static final String FELL = " fell, ";
    private static final String ROSE = " rose";
    private static final String LARGEST = "; largest: ";
    private static final String AND = ", ";
    private static final String BASIS_POINTS = " bp";

    private final SignalSource source;
    private final List<String> symbols;
    private final int[] members;
    private final int[] named = new int[MAX_NAMED + 1];
    // A builder allocates when it meets its first character beyond Latin-1, so it has met one already.
    private final StringBuilder detail = new StringBuilder(MAX_DETAIL_CHARS + LONGEST_MOVE_CHARS).append('−');

    JumpSignal(SignalSource source, List<String> symbols, int[] members) {
        this.source = source;
        this.symbols = symbols;
        this.members = members;
    }

    void raise(long endTimeMs, double statistic, ScaledMoves moves) {
        double sum = 0;
        int live = 0;
        int fell = 0;
        int rose = 0;
        for (int member : members) {
            sum += moves.isLive(member) ? moves.logReturn(member) : 0;
            live += moves.isLive(member) ? 1 : 0;
            if (moves.tookPart(member)) {
                rank(member, Math.min(MAX_NAMED, fell + rose), moves);
                fell += moves.logReturn(member) < 0 ? 1 : 0;
                rose += moves.logReturn(member) < 0 ? 0 : 1;
            }
        }
        detail.setLength(0);
        detail.append(MEAN_RETURN);
        appendBasisPoints(sum / live);
        detail.append(OVER).append(live).append(INSTRUMENTS);
        detail.append(fell + rose)
                .append(TOOK_PART)
                .append(fell)
                .append(FELL)
                .append(rose)
                .append(ROSE);
        for (int k = 0; k < Math.min(MAX_NAMED, fell + rose); k++) {
            appendIfItFits(k == 0 ? LARGEST : AND, named[k], moves);
        }
        source.raise(endTimeMs, statistic, detail);
    }

    /** Inserts an instrument among the first so many, which are in falling order of their moves' sizes. */
    private void rank(int instrument, int count, ScaledMoves moves) {
        int at = count;
        for (; at > 0 && Math.abs(moves.logReturn(named[at - 1])) < Math.abs(moves.logReturn(instrument)); at--) {
            named[at] = named[at - 1];
        }
        named[at] = instrument;
    }

    private void appendIfItFits(String separator, int instrument, ScaledMoves moves) {
        int before = detail.length();
        String symbol = symbols.get(instrument);
        if (before + separator.length() + symbol.length() < MAX_DETAIL_CHARS) {
            detail.append(separator).append(symbol).append(' ');
            appendBasisPoints(moves.logReturn(instrument));
            detail.setLength(detail.length() > MAX_DETAIL_CHARS ? before : detail.length());
        }
    }

    private void appendBasisPoints(double logReturn) {
        detail.append(Math.round(10_000 * logReturn)).append(BASIS_POINTS);
    }
}
