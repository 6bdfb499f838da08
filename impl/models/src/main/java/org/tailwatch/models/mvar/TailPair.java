package org.tailwatch.models.mvar;

import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * How two series' tails relate, as in Tables 3 and 4 of Polanski and Stoja (2014).
 *
 * @param correlation that of the two returns within the joint tail; NaN with fewer than three, or no variance
 */
public record TailPair(
        SampleMvar.Conditional firstGivenSecond,
        SampleMvar.Conditional secondGivenFirst,
        int jointCount,
        double correlation) {
    private static final int MIN_JOINT_COUNT = 3;

    public static TailPair of(
            double[] first, double firstDirection, double[] second, double secondDirection, double alpha) {
        double[][] both = {first, second};
        double[] firstProjections = SampleMvar.projections(both, new double[] {firstDirection, 0});
        double[] secondProjections = SampleMvar.projections(both, new double[] {0, secondDirection});
        SampleMvar.Conditional ofFirst = SampleMvar.conditional(firstProjections, secondProjections, alpha);
        SampleMvar.Conditional ofSecond = SampleMvar.conditional(secondProjections, firstProjections, alpha);
        SimpleRegression joint = new SimpleRegression();
        for (int t = 0; t < first.length; t++) {
            if (firstProjections[t] >= ofFirst.cutoff() && secondProjections[t] >= ofSecond.cutoff()) {
                joint.addData(first[t], second[t]);
            }
        }
        return new TailPair(
                ofFirst, ofSecond, (int) joint.getN(), joint.getN() < MIN_JOINT_COUNT ? Double.NaN : joint.getR());
    }
}
