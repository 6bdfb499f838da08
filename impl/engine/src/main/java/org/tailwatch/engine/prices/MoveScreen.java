package org.tailwatch.engine.prices;

import java.time.Duration;
import org.tailwatch.api.analytic.StateKeeper;

/**
 * Decides which of one instrument's moves the estimates may learn from, with no knowledge of later prices. A move that looks
 * like a split never counts. An extreme one that the market does not share waits for the next price, and counts then, unless
 * that price has undone it.
 */
final class MoveScreen {
    /** What lies between two prices. */
    enum Crossing {
        NOTHING,
        NIGHT,

        /** The bars are daily, so each move crosses a night and counts too. */
        DAY
    }

    enum Verdict {
        COUNTS,

        /** It counts, though it could be a split. */
        POSSIBLE_SPLIT,

        LIKELY_SPLIT,

        /** It waits for the next price. */
        DOUBTED,

        /** It waits along with the move before it. */
        STILL_DOUBTED,

        /** It has undone a move that was doubted, and only what is left of the two counts. */
        REVERSAL,

        /** The same, where the first move was across a night, to which the rest is added. */
        REVERSAL_OF_NIGHT
    }

    /** In mean absolute moves, about 12 standard deviations: beyond what a busy open gives. */
    static final double SPIKE_SIZES = 15;

    /** A log return that is extreme for any price. */
    static final double GROSS_MOVE = 0.4;

    private static final int SETTLED_MOVES = 50;
    private static final int READY_MOVES = 20;
    // With next to nothing known of a price, only a move of about a power of ten is doubted.
    private static final int FEWEST_MOVES = 3;
    private static final double GROSS_AT_FIRST = StrictMath.log(8);
    // Where the other instruments have moved this many of their sizes on average, the market has jumped.
    private static final double MARKET_JUMP_SIZES = 5;
    private static final double SIZES_PER_MARKET_SIZE = 5;
    // Nothing can confirm a lone daily series, and an index has lost 23% in a day.
    private static final double LONE_DAILY_MOVE = 0.25;
    private static final double UNIT_CHANGE = StrictMath.log(50);
    private static final double LARGEST_REST = 0.2;
    private static final double LARGEST_REST_OVER_NIGHT = 0.4;
    // A bad price can last a few bars, so the wildest moves wait for that many.
    private static final double WILD_SIZES = 40;
    private static final int LONGEST_WAIT_PRICES = 3;
    private static final long LONGEST_WAIT_MS = Duration.ofMinutes(15).toMillis();
    // Only a large change of unit is still looked out for after the next price.
    private static final double LASTING_SUSPECT = 1;

    private double typicalSize;
    private int moves;
    private boolean hasMoved;

    private int waitedPrices;
    private long waitUntilMs;
    private double spike;
    private double waiting;
    private double waitingSquares;
    private double waitingSizes;
    private double waitingSpan;

    // Confirmed, and not yet handed to the estimates.
    private double owed;
    private double owedSquares;
    private double owedSizes;

    private double suspect;

    private boolean isSuspectOfNight;
    private double lastNight;

    // What the last call to judge found.
    private Verdict verdict = Verdict.COUNTS;
    private double finding;
    private double counted;
    private double countedSpan;

    /** A move in the instrument's usual sizes; NaN while those are not known. */
    double sizesOf(double move, double spanBars) {
        return moves < READY_MOVES
                ? Double.NaN
                : Math.abs(move) / (spanBars > 1 ? typicalSize * Math.sqrt(spanBars) : typicalSize);
    }

    /**
     * Judges the next move.
     *
     * @param marketSizes the mean of the other instruments' {@link #sizesOf} on this bar; NaN if there are none
     * @param isLog false for price changes, in which no ratio can be seen
     */
    Verdict judge(double move, double spanBars, Crossing crossing, double marketSizes, boolean isLog, long timeMs) {
        counted = move;
        countedSpan = spanBars;
        verdict = waitedPrices > 0 ? judgeWaiting(move, crossing, timeMs) : Verdict.COUNTS;
        if (verdict == Verdict.COUNTS && move != 0) {
            verdict = undoesSuspect(move) ? reverseSuspect() : judgeAlone(move, crossing, marketSizes, isLog, timeMs);
        }
        if (move != 0) {
            boolean counts = verdict == Verdict.COUNTS || verdict == Verdict.POSSIBLE_SPLIT;
            lastNight = counts && crossing == Crossing.NIGHT ? move : 0;
            suspect = verdict == Verdict.LIKELY_SPLIT || Math.abs(suspect) > LASTING_SUSPECT ? suspect : 0;
            hasMoved = true;
        }
        return verdict;
    }

    /** Takes a move within the day at once if nothing about it calls for {@link #judge}, as on nearly every bar. */
    boolean takeIfOrdinary(double move, double sizes) {
        boolean isOrdinary = sizes < SPIKE_SIZES && move != 0 && waitedPrices == 0 && owed == 0 && suspect == 0;
        if (isOrdinary) {
            learn(Math.abs(move));
            lastNight = 0;
        }
        return isOrdinary;
    }

    /** What counts, after a verdict that lets anything count. */
    double counted() {
        return counted;
    }

    double countedSpan() {
        return countedSpan;
    }

    /** The split's ratio, or the move that is doubted or has been undone. */
    double finding() {
        return finding;
    }

    boolean isWaiting() {
        return waitedPrices > 0;
    }

    double owed() {
        return owed;
    }

    double owedSquares() {
        return owedSquares;
    }

    double owedSizes() {
        return owedSizes;
    }

    void clearOwed() {
        owedSizes = 0;
        owed = 0;
        owedSquares = 0;
    }

    void keepState(StateKeeper state) {
        typicalSize = state.keep(typicalSize);
        moves = state.keep(moves);
        hasMoved = state.keep(hasMoved);
        waitedPrices = state.keep(waitedPrices);
        waitUntilMs = state.keep(waitUntilMs);
        spike = state.keep(spike);
        waiting = state.keep(waiting);
        waitingSquares = state.keep(waitingSquares);
        waitingSizes = state.keep(waitingSizes);
        waitingSpan = state.keep(waitingSpan);
        owed = state.keep(owed);
        owedSquares = state.keep(owedSquares);
        owedSizes = state.keep(owedSizes);
        suspect = state.keep(suspect);

        isSuspectOfNight = state.keep(isSuspectOfNight);
        lastNight = state.keep(lastNight);
    }

    private Verdict judgeWaiting(double move, Crossing crossing, long timeMs) {
        double rest = crossing == Crossing.NIGHT ? LARGEST_REST_OVER_NIGHT : LARGEST_REST;
        if (Math.abs(waiting + move) < rest * Math.min(1, Math.abs(spike))) {
            waitedPrices = 0;
            finding = waiting;
            counted += waiting;
            countedSpan += waitingSpan;
            return Verdict.REVERSAL;
        }
        if (crossing != Crossing.NIGHT && waitedPrices < LONGEST_WAIT_PRICES && (move == 0 || timeMs < waitUntilMs)) {
            addToWaiting(move);
            return Verdict.STILL_DOUBTED;
        }
        waitedPrices = 0;
        owed += waiting;
        owedSquares += waitingSquares;
        owedSizes += waitingSizes;
        // It proved real, so the moves that follow it are less of a surprise.
        learn(Math.abs(spike));
        return Verdict.COUNTS;
    }

    private boolean undoesSuspect(double move) {
        return suspect != 0 && Math.abs(suspect + move) < LARGEST_REST * Math.min(1, Math.abs(suspect));
    }

    private Verdict reverseSuspect() {
        finding = suspect;
        counted += suspect;
        countedSpan++;
        suspect = 0;
        return isSuspectOfNight ? Verdict.REVERSAL_OF_NIGHT : Verdict.REVERSAL;
    }

    private Verdict judgeAlone(double move, Crossing crossing, double marketSizes, boolean isLog, long timeMs) {
        double size = Math.abs(move);
        // Within a day no share splits, but a feed can change its unit, and its very first price can be wrong.
        boolean canBeSplit =
                isLog && (crossing != Crossing.NOTHING || size > UNIT_CHANGE || (!hasMoved && size > GROSS_AT_FIRST));
        finding = canBeSplit ? SplitRatios.likely(move) : 0;
        if (finding != 0) {
            suspect = move;
            isSuspectOfNight = crossing == Crossing.NIGHT;
            return Verdict.LIKELY_SPLIT;
        }
        double sizes = sizesOf(move, countedSpan);
        boolean isGross = isLog
                && size > (moves < FEWEST_MOVES ? GROSS_AT_FIRST : Math.max(GROSS_MOVE, SPIKE_SIZES * typicalSize));
        if (crossing != Crossing.NIGHT
                && (isGross || isLoneSpike(sizes, marketSizes, crossing == Crossing.DAY && size < LONE_DAILY_MOVE))) {
            return doubt(move, isGross || sizes > WILD_SIZES ? timeMs + LONGEST_WAIT_MS : timeMs);
        }
        if (crossing != Crossing.NIGHT) {
            learn(
                    sizes > SPIKE_SIZES
                            ? SPIKE_SIZES * typicalSize
                            : countedSpan > 1 ? size / Math.sqrt(countedSpan) : size);
        }
        finding = canBeSplit && !(sizesOf(move, 1) < SPIKE_SIZES) ? SplitRatios.possible(move) : 0;
        return finding == 0 ? Verdict.COUNTS : Verdict.POSSIBLE_SPLIT;
    }

    private static boolean isLoneSpike(double sizes, double marketSizes, boolean needsWitness) {
        if (Double.isNaN(marketSizes)) {
            return sizes > SPIKE_SIZES && !needsWitness;
        }
        return sizes > SPIKE_SIZES && marketSizes < MARKET_JUMP_SIZES && sizes > SIZES_PER_MARKET_SIZE * marketSizes;
    }

    private Verdict doubt(double move, long untilMs) {
        if (Math.abs(lastNight + move) < LARGEST_REST_OVER_NIGHT * Math.abs(move)) {
            finding = lastNight;
            return Verdict.REVERSAL_OF_NIGHT;
        }
        spike = move;
        finding = move;
        waitUntilMs = untilMs;
        waiting = 0;
        waitingSquares = 0;
        waitingSizes = 0;
        waitingSpan = 0;
        addToWaiting(move);
        return Verdict.DOUBTED;
    }

    private void addToWaiting(double move) {
        waitedPrices++;
        waiting += move;
        waitingSquares += move * move;
        waitingSizes += Math.abs(move);
        waitingSpan += countedSpan;
    }

    /** A price that stands still teaches nothing, so the usual size is never below one tick. */
    private void learn(double size) {
        if (moves < SETTLED_MOVES) {
            typicalSize += (size - typicalSize) / ++moves;
        } else {
            typicalSize += (size - typicalSize) * (1.0 / SETTLED_MOVES);
        }
    }
}
