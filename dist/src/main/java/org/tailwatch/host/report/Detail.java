package org.tailwatch.host.report;

/**
 * How much the page keeps of one book. A few books have all of it, and many share that room.
 *
 * @param divisor what a lone book's allowance is divided by
 */
record Detail(int divisor) {
    static final Detail FULL = new Detail(1);

    private static final int BOOKS_IN_FULL = 2;
    private static final int FEWEST_GROUPS = 16;
    private static final int FEWEST_ROWS = 3;

    static Detail forBooks(int count) {
        return new Detail(Math.max(1, (count + BOOKS_IN_FULL - 1) / BOOKS_IN_FULL));
    }

    /** For a chart, which needs an even number. */
    int groups(int full) {
        return Math.max(FEWEST_GROUPS, full / divisor / 2 * 2);
    }

    /** For a list. */
    int rows(int full) {
        return Math.max(FEWEST_ROWS, full / divisor);
    }
}
