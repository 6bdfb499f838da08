package org.tailwatch.models.mvar;

import org.tailwatch.models.numerics.Ranking;

/**
 * Room in which a whole window is projected at once. One serves all the books of a universe. The rows are taken in blocks
 * that fit the first cache, with an array for each instrument, so that the loops across the rows vectorise.
 */
public final class Workspace {
    static final int BLOCK_ROWS = 512;

    // Each has an entry for every row of the window.
    final double[] projections;
    final double[] givens;
    final double[] kept;

    final Ranking ranking;

    // Each has an entry for every row of a block.
    final double[] moves = new double[BLOCK_ROWS];
    final double[] scales = new double[BLOCK_ROWS];
    final double[] sums = new double[BLOCK_ROWS];
    final double[] sizes = new double[BLOCK_ROWS];
    final double[][] keys;
    final double[][] weights;

    /** Takes how many positions a book can rank on one row. */
    Workspace(int rows, int ranked) {
        projections = new double[rows];
        givens = new double[rows];
        kept = new double[rows];

        ranking = new Ranking(rows);
        keys = new double[ranked][BLOCK_ROWS];
        weights = new double[ranked][BLOCK_ROWS];
    }
}
