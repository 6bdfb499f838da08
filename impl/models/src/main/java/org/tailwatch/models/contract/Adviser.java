package org.tailwatch.models.contract;

/** Gives a book advice that it can carry out, or the reason why there is none. Only for use on the bar lane. */
public interface Adviser {
    /** Has {@link Model#advise} called once every book has had the event, so that all their limits can be judged. */
    void request();

    /**
     * Only from {@link Model#advise}. It fits the targets to the book's lots and limits, and signals the trades or why there are none.
     *
     * @param gainBp in basis points of gross exposure
     * @param tradeCostBp in basis points of a trade's size
     * @param remark the end of the signal's detail
     * @return whether it has given advice
     */
    boolean propose(long endTimeMs, double[] targets, double gainBp, double tradeCostBp, CharSequence remark);

    /** Signals why a multi-jump brings no advice. */
    void decline(long endTimeMs, CharSequence reason);
}
