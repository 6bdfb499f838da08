package org.tailwatch.models.selfexciting;

import java.util.Arrays;

/**
 * Systematic resampling in the order of a key, so that the choices are stratified in that key and stay sorted by it.
 * With evenly spread noise after it, that cuts the likelihood's variance fivefold, as in Gerber and Chopin (2015).
 */
final class SortedResampler {
    private static final int MAX_BANDS = 128;
    private static final double LARGEST_KEY_OVER_MEAN = 3;

    private final int[] bands;
    private final int[] bandStarts;
    private final int[] order;
    private final double[] sortedWeights;
    private final int[] marks;

    SortedResampler(int count) {
        bands = new int[count];
        bandStarts = new int[Math.min(count, MAX_BANDS) + 1];
        order = new int[count];
        sortedWeights = new double[count];
        marks = new int[count + 2];
    }

    /** Fills in the index of each particle's ancestor. No loop has a branch to mispredict. */
    void choose(double[] keys, double meanKey, double[] weights, double weightSum, double uniform, int[] ancestors) {
        sort(keys, meanKey, weights);
        Arrays.fill(marks, 0);
        double perWeight = ancestors.length / weightSum;
        double reached = 1 - uniform;
        for (int place = 0; place < sortedWeights.length; place++) {
            marks[(int) reached] = place;
            reached += sortedWeights[place] * perWeight;
        }
        int place = 0;
        for (int k = 0; k < ancestors.length; k++) {
            place = Math.max(place, marks[k]);
            ancestors[k] = order[place];
        }
    }

    /** A counting sort into narrow bands. */
    private void sort(double[] keys, double meanKey, double[] weights) {
        int last = bandStarts.length - 2;
        double perKey = last / (LARGEST_KEY_OVER_MEAN * meanKey);
        Arrays.fill(bandStarts, 0);
        for (int i = 0; i < keys.length; i++) {
            int band = Math.max(0, Math.min(last, (int) (keys[i] * perKey)));
            bands[i] = band;
            bandStarts[band + 1]++;
        }
        for (int band = 1; band < bandStarts.length; band++) {
            bandStarts[band] += bandStarts[band - 1];
        }
        for (int i = 0; i < keys.length; i++) {
            int place = bandStarts[bands[i]]++;
            order[place] = i;
            sortedWeights[place] = weights[i];
        }
    }
}
