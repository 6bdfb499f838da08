package org.tailwatch.models.mvar;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.numerics.DescendingValues;
import org.tailwatch.models.numerics.Ranking;
import org.tailwatch.models.numerics.RollingTail;

/**
 * The book's projections on those bars of the window on which a second tail was hit.
 *
 * <p>A book has one of these for each sector, so it stores only the leaders: the bars in the second tail, and some
 * runners-up. On the rare occasion that those run out, it has the window read to it again.
 */
public final class ConditionalTail {
    private static final int FEWEST_RUNNERS_UP = 24;

    /** Holds the bars that were added. */
    public interface Source {
        /** Calls {@link #recall} for each of them, from the latest back, until that returns false. */
        void recallInto(ConditionalTail tail);
    }

    private final int window;
    private final double alpha;
    private final Source source;
    private final int runnersUp;
    private final DescendingValues underStress;

    @Cold
    private final long[] leaderBits;

    // The leaders, from the largest second projection down. The first of them are the tail.
    @Cold
    private double[] givens;

    @Cold
    private double[] projections;

    @Cold
    private int[] slots;

    private int leaders;
    // Every bar whose second projection is above this is a leader, and no other is.
    private double floor;

    private int count;
    private int rank;
    private int nextSlot;
    // The word of the leaders' bits that has the next slot, so that most bars read no array.
    private long comingBits;
    private int recalled;
    private double recallCeiling;
    // Most bars change neither the tail nor the plain cut-off, and then the last answers stand.
    private boolean tailChanged;
    private double lastPlainCutoff;
    private int inBothTails;
    private double conditionalCutoff;
    private double dependence;

    /** It allocates only if ties at the cut-off make for more leaders than it has room for. */
    public ConditionalTail(int window, double alpha, int leaderRoom, Source source) {
        this.window = window;
        this.alpha = alpha;
        this.source = source;
        runnersUp = RollingTail.tailCount(alpha, window) / 2 + FEWEST_RUNNERS_UP;
        underStress = new DescendingValues(leaderRoom);
        leaderBits = new long[window / Long.SIZE + 1];
        givens = new double[leaderRoom];
        projections = new double[leaderRoom];
        slots = new int[leaderRoom];
        clear();
    }

    /** Room enough unless the ties at the cut-off are half as many again as the tail. */
    public static int usualLeaderRoom(int window, double alpha) {
        return Math.min(window, 5 * RollingTail.tailCount(alpha, window) / 2 + 2 * FEWEST_RUNNERS_UP);
    }

    /** Adds one bar, and compares with the plain cut-off of the same level that includes that bar. */
    public void add(double projection, double given, double plainCutoff) {
        boolean leaderExpires = (comingBits & (1L << (nextSlot % Long.SIZE))) != 0;
        boolean leadersChanged = leaderExpires || given > floor || count < window;
        if (leaderExpires) {
            expire(nextSlot);
        }
        if (given > floor) {
            lead(projection, given, nextSlot);
        }
        nextSlot = nextSlot + 1 == window ? 0 : nextSlot + 1;
        if (leadersChanged) {
            count = Math.min(window, count + 1);
            rank = RollingTail.tailCount(alpha, count);
            rebalance();
        }
        if (leadersChanged || nextSlot % Long.SIZE == 0) {
            comingBits = leaderBits[nextSlot / Long.SIZE];
        }
        if (tailChanged || plainCutoff != lastPlainCutoff) {
            compareWith(plainCutoff);
        }
    }

    /** Becomes what adding the first of these bars to an empty window would make it.  */
    public void load(double[] added, double[] addedGivens, int addedCount, double plainCutoff, Ranking ranking) {
        clear();
        if (addedCount == 0) {
            return;
        }
        count = Math.min(window, addedCount);
        nextSlot = addedCount % window;
        rank = RollingTail.tailCount(alpha, count);
        ranking.rank(addedGivens, addedCount - count, addedCount, rank + runnersUp);
        leaders = ranking.size();
        makeRoomFor(leaders);
        for (int k = 0; k < leaders; k++) {
            givens[k] = ranking.value(k);
            projections[k] = added[ranking.place(k)];
            slots[k] = ranking.place(k) % window;
            flipLeader(slots[k]);
        }
        floor = leaders < count ? Math.nextDown(givens[leaders - 1]) : floor;
        comingBits = leaderBits[nextSlot / Long.SIZE];
        rankTail(plainCutoff, ranking);
    }

    /** Takes other first projections for a full window, oldest first. The second ones stay. */
    public void replace(double[] others, double plainCutoff, Ranking ranking) {
        for (int k = 0; k < leaders; k++) {
            projections[k] = others[slots[k] < nextSlot ? slots[k] - nextSlot + window : slots[k] - nextSlot];
        }
        rankTail(plainCutoff, ranking);
    }

    /** For the {@link Source} alone. It returns whether the window goes further back. */
    public boolean recall(double projection, double given) {
        recalled++;
        if (given > floor && given <= recallCeiling) {
            lead(projection, given, Math.floorMod(nextSlot - recalled, window));
            dropSurplusLeaders();
        }
        return recalled < count;
    }

    public void clear() {
        underStress.clear();
        Arrays.fill(leaderBits, 0);
        comingBits = 0;
        leaders = 0;
        floor = Double.NEGATIVE_INFINITY;
        count = 0;
        nextSlot = 0;
    }

    public double conditionalCutoff() {
        return conditionalCutoff;
    }

    public double dependence() {
        return dependence;
    }

    /** How many observations the conditional cut-off rests on: about α²T. */
    public double expectedTailCount() {
        return alpha * underStress.size();
    }

    public boolean isFull() {
        return count == window;
    }

    public void keepState(StateKeeper state) {
        leaders = state.keep(leaders);
        makeRoomFor(leaders);
        state.keep(givens, leaders);
        state.keep(projections, leaders);
        for (int k = 0; k < leaders; k++) {
            slots[k] = state.keep(slots[k]);
        }
        underStress.keepState(state);
        state.keep(leaderBits);
        floor = state.keep(floor);
        count = state.keep(count);
        rank = RollingTail.tailCount(alpha, count);
        nextSlot = state.keep(nextSlot);
        comingBits = leaderBits[nextSlot / Long.SIZE];
        lastPlainCutoff = state.keep(lastPlainCutoff);
        inBothTails = state.keep(inBothTails);
        conditionalCutoff = state.keep(conditionalCutoff);
        dependence = state.keep(dependence);
    }

    private void rankTail(double plainCutoff, Ranking ranking) {
        int tailSize = DescendingValues.countAtLeast(givens, leaders, givens[Math.min(rank, leaders) - 1]);
        ranking.rank(projections, 0, tailSize, tailSize);
        underStress.clear();
        for (int k = 0; k < tailSize; k++) {
            underStress.append(ranking.value(k), slots[ranking.place(k)]);
        }
        tailChanged = true;
        compareWith(plainCutoff);
    }

    private void compareWith(double plainCutoff) {
        int size = underStress.size();
        int inBoth = underStress.countAtLeastNear(plainCutoff, inBothTails);
        if (tailChanged || inBoth != inBothTails) {
            conditionalCutoff = underStress.largest(RollingTail.tailCount(alpha, size));
            dependence = TailDependence.coefficient(alpha, (double) inBoth / size);
        }
        inBothTails = inBoth;
        lastPlainCutoff = plainCutoff;
        tailChanged = false;
    }

    private void rebalance() {
        if (leaders < rank && floor > Double.NEGATIVE_INFINITY) {
            recalled = 0;
            recallCeiling = floor;
            floor = Double.NEGATIVE_INFINITY;
            source.recallInto(this);
        }
        // After a very long halt the source may have lost some of the window.
        double cutoff = givens[Math.min(rank, leaders) - 1];
        while (underStress.size() < leaders && givens[underStress.size()] >= cutoff) {
            enterTail(underStress.size());
        }
        while (givens[underStress.size() - 1] < cutoff) {
            leaveTail(underStress.size() - 1);
        }
        dropSurplusLeaders();
    }

    /** Ties go together, and those at the cut-off stay. */
    private void dropSurplusLeaders() {
        while (leaders > rank + runnersUp && givens[leaders - 1] < givens[rank - 1]) {
            floor = givens[leaders - 1];
            while (givens[leaders - 1] == floor) {
                flipLeader(slots[--leaders]);
            }
        }
    }

    private void lead(double projection, double given, int slot) {
        makeRoomFor(leaders + 1);
        int place = DescendingValues.countAtLeast(givens, leaders, given);
        shift(place, place + 1);
        leaders++;
        givens[place] = given + 0.0;
        projections[place] = projection;
        slots[place] = slot;
        flipLeader(slot);
        if (place < underStress.size()) {
            enterTail(place);
        }
    }

    private void expire(int slot) {
        int place = 0;
        while (slots[place] != slot) {
            place++;
        }
        if (place < underStress.size()) {
            leaveTail(place);
        }
        shift(place + 1, place);
        leaders--;
        flipLeader(slot);
    }

    private void shift(int from, int to) {
        System.arraycopy(givens, from, givens, to, leaders - from);
        System.arraycopy(projections, from, projections, to, leaders - from);
        System.arraycopy(slots, from, slots, to, leaders - from);
    }

    private void enterTail(int place) {
        underStress.add(projections[place], slots[place]);
        tailChanged = true;
    }

    private void leaveTail(int place) {
        underStress.remove(projections[place], slots[place]);
        tailChanged = true;
    }

    private void flipLeader(int slot) {
        leaderBits[slot / Long.SIZE] ^= 1L << (slot % Long.SIZE);
    }

    private void makeRoomFor(int wanted) {
        if (wanted > givens.length) {
            int room = Math.min(window, 2 * wanted);
            givens = Arrays.copyOf(givens, room);
            projections = Arrays.copyOf(projections, room);
            slots = Arrays.copyOf(slots, room);
            underStress.growTo(room);
        }
    }
}
