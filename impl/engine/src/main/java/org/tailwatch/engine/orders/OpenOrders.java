package org.tailwatch.engine.orders;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.tailwatch.api.Order;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.prices.Valuation;
import org.tailwatch.models.contract.Reshape;

/** What is left of a universe's orders that hold room. Their legs lie in one list, oldest first, and an order's lie together. */
public final class OpenOrders {
    // What rounding can leave of a leg that has been filled in parts.
    private static final double ROUNDING = 1e-12;
    private static final int NONE = -1;

    private final Valuation prices;
    private final UsedIds usedIds;
    private final long[] ids;
    private final long[] expiriesMs;
    private final int[] bookIds;
    private final int[] instruments;
    private final boolean[] areQuantities;
    private final double[] sizes;
    private final double[] firstSizes;
    private final double[] sizesAfterFill = new double[Basket.MAX_LEGS];
    private int legCount;
    private long firstExpiryMs = Long.MAX_VALUE;

    public OpenOrders(int capacityLegs, Valuation prices) {
        this.prices = prices;
        usedIds = new UsedIds(capacityLegs);
        ids = new long[capacityLegs];
        expiriesMs = new long[capacityLegs];
        bookIds = new int[capacityLegs];
        instruments = new int[capacityLegs];
        areQuantities = new boolean[capacityLegs];
        sizes = new double[capacityLegs];
        firstSizes = new double[capacityLegs];
    }

    public int capacityLegs() {
        return ids.length;
    }

    public long firstExpiryMs() {
        return firstExpiryMs;
    }

    /** Whether the order could hold room at this time, as far as that does not depend on the limits. */
    public PositionStatus judgeHold(Basket order, long nowMs) {
        if (order.id() == Order.NO_ID || order.holdUntilMs() <= nowMs) {
            return PositionStatus.INVALID_HOLD;
        }
        if (usedIds.contains(order.id()) || find(order.id()) != NONE) {
            return PositionStatus.DUPLICATE_ID;
        }
        int room = ids.length - legCount;
        for (int at = 0; at < legCount && room < order.legCount(); at++) {
            room += expiriesMs[at] <= nowMs ? 1 : 0;
        }
        return room < order.legCount() ? PositionStatus.TOO_MANY_LEGS : PositionStatus.ACCEPTED;
    }

    /** Takes an order that has passed {@link #judgeHold} at this time. */
    public void hold(Basket order, long nowMs) {
        expire(nowMs);
        usedIds.add(order.id());
        int first = legCount;
        for (int leg = 0; leg < order.legCount(); leg++) {
            int at = findLeg(first, legCount, order, leg);
            if (at == NONE) {
                at = legCount++;
                ids[at] = order.id();
                expiriesMs[at] = order.holdUntilMs();
                bookIds[at] = order.bookId();
                instruments[at] = order.instrument(leg);
                areQuantities[at] = order.isQuantity(leg);
                sizes[at] = 0;
            }
            sizes[at] += order.sizeAtLastBar(leg, prices);
            firstSizes[at] = sizes[at];
        }
        dropEmptyLegs();
    }

    /** Whether the fill fits what is left of its order. */
    public PositionStatus judgeFill(Basket fill) {
        if (!isOpen(fill.bookId(), fill.id())) {
            return PositionStatus.UNKNOWN_ORDER;
        }
        int first = find(fill.id());
        int end = endOf(first);
        System.arraycopy(sizes, first, sizesAfterFill, 0, end - first);
        for (int leg = 0; leg < fill.legCount(); leg++) {
            double filled = fill.sizeAtLastBar(leg, prices);
            int at = findLeg(first, end, fill, leg);
            if (filled == 0) {
                continue;
            }
            if (at == NONE || filled * sizes[at] < 0) {
                return PositionStatus.BEYOND_RESERVATION;
            }
            double left = sizesAfterFill[at - first] - filled;
            left = Math.abs(left) <= ROUNDING * Math.abs(firstSizes[at]) ? 0 : left;
            if (left * sizes[at] < 0) {
                return PositionStatus.BEYOND_RESERVATION;
            }
            sizesAfterFill[at - first] = left;
        }
        return PositionStatus.ACCEPTED;
    }

    /** Takes off its order the fill that has just passed {@link #judgeFill}. */
    public void takeJudgedFill(Basket fill) {
        int first = find(fill.id());
        System.arraycopy(sizesAfterFill, 0, sizes, first, endOf(first) - first);
        dropEmptyLegs();
    }

    public boolean isOpen(int bookId, long id) {
        int first = find(id);
        return first != NONE && bookIds[first] == bookId;
    }

    /** Takes an order that {@link #isOpen}. */
    public void cancel(long id) {
        int first = find(id);
        Arrays.fill(sizes, first, endOf(first), 0);
        dropEmptyLegs();
    }

    public void expire(long nowMs) {
        if (firstExpiryMs <= nowMs) {
            for (int at = 0; at < legCount; at++) {
                sizes[at] = expiriesMs[at] <= nowMs ? 0 : sizes[at];
            }
            dropEmptyLegs();
        }
    }

    public void keepOnlyOfBooks(IntPredicate isOpenBook) {
        for (int at = 0; at < legCount; at++) {
            sizes[at] = isOpenBook.test(bookIds[at]) ? sizes[at] : 0;
        }
        dropEmptyLegs();
    }

    /** Scales the quantities by the bar's splits. */
    public void split() {
        for (int at = 0; at < legCount; at++) {
            double ratio = areQuantities[at] ? prices.split(instruments[at]) : 1;
            sizes[at] *= ratio;
            firstSizes[at] *= ratio;
        }
    }

    /** Lists the orders of some books that are still open at this time. */
    public void collect(IntPredicate isCounted, long nowMs, Reach reach) {
        reach.clear();
        for (int first = 0, end; first < legCount; first = end) {
            end = endOf(first);
            if (expiriesMs[first] > nowMs && isCounted.test(bookIds[first])) {
                for (int at = first; at < end; at++) {
                    double amount = areQuantities[at] ? 0 : sizes[at];
                    double quantity = areQuantities[at] ? sizes[at] : 0;
                    int i = instruments[at];
                    reach.addLeg(i, prices.value(i, amount, quantity), prices.risk(i, amount, quantity));
                }
                reach.endOrder();
            }
        }
        reach.finish();
    }

    /** Off the bar lane: one book's orders, as they stand at this time. */
    public List<Order> copyOf(int bookId, List<String> symbols, long nowMs) {
        List<Order> orders = new ArrayList<>();
        for (int first = 0; first < legCount; first = endOf(first)) {
            if (bookIds[first] == bookId) {
                Order order = new Order().set(ids[first], nowMs).holdUntil(expiriesMs[first]);
                for (int at = first; at < endOf(first); at++) {
                    String symbol = symbols.get(instruments[at]);
                    if (areQuantities[at]) {
                        order.quantity(symbol, sizes[at] * prices.splitUntil(instruments[at], nowMs));
                    } else {
                        order.amount(symbol, sizes[at]);
                    }
                }
                orders.add(order);
            }
        }
        return orders;
    }

    /** A leg in an instrument that has been retired is dropped. */
    public void keepState(StateKeeper state, Reshape reshape) {
        usedIds.keepState(state);
        legCount = state.keep(legCount);
        for (int at = 0; at < legCount; at++) {
            ids[at] = state.keep(ids[at]);
            expiriesMs[at] = state.keep(expiriesMs[at]);
            bookIds[at] = state.keep(bookIds[at]);
            instruments[at] = reshape.indexOfSaved(state.keep(instruments[at]));
            areQuantities[at] = state.keep(areQuantities[at]);
            firstSizes[at] = state.keep(firstSizes[at]);
            double size = state.keep(sizes[at]);
            sizes[at] = instruments[at] == Reshape.NOWHERE ? 0 : size;
        }
        if (state.isRestoring()) {
            dropEmptyLegs();
        }
    }

    private int find(long id) {
        for (int at = 0; at < legCount; at++) {
            if (ids[at] == id) {
                return at;
            }
        }
        return NONE;
    }

    private int endOf(int first) {
        int end = first;
        while (end < legCount && ids[end] == ids[first]) {
            end++;
        }
        return end;
    }

    private int findLeg(int first, int end, Basket basket, int leg) {
        for (int at = first; at < end; at++) {
            if (instruments[at] == basket.instrument(leg) && areQuantities[at] == basket.isQuantity(leg)) {
                return at;
            }
        }
        return NONE;
    }

    private void dropEmptyLegs() {
        int kept = 0;
        firstExpiryMs = Long.MAX_VALUE;
        for (int at = 0; at < legCount; at++) {
            if (sizes[at] != 0) {
                firstExpiryMs = Math.min(firstExpiryMs, expiriesMs[at]);
                ids[kept] = ids[at];
                expiriesMs[kept] = expiriesMs[at];
                bookIds[kept] = bookIds[at];
                instruments[kept] = instruments[at];
                areQuantities[kept] = areQuantities[at];
                firstSizes[kept] = firstSizes[at];
                sizes[kept++] = sizes[at];
            }
        }
        legCount = kept;
    }
}
