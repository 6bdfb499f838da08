package org.tailwatch.models.breaks;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.apache.commons.math3.util.MathArrays;

/** The filtered up and down moves, truncated to be positive and then scaled by the slope of the returns on their difference. */
public record HiddenMoves(double[] up, double[] down, double slope, double logLikelihood) {
    /** The slope is that of all the days. */
    public static HiddenMoves of(MoveModel model, double[] returns) {
        return of(model, returns, returns.length);
    }

    /** The slope is that of the first days. */
    public static HiddenMoves of(MoveModel model, double[] returns, int slopeDays) {
        MoveFit.requireUsable(returns);
        List<double[]> means = new ArrayList<>();
        double logLikelihood = model.filter(returns, (x, y, xx, yy, xy) -> means.add(Quadrant.mean(x, y, xx, yy, xy)));
        SimpleRegression throughOrigin = new SimpleRegression(false);
        IntStream.range(0, slopeDays)
                .forEach(t -> throughOrigin.addData(means.get(t)[0] - means.get(t)[1], returns[t]));
        double slope = throughOrigin.getSlope();
        if (!(slope > 0)) {
            throw new IllegalArgumentException("with these parameters the hidden moves do not follow the returns");
        }
        return new HiddenMoves(
                means.stream().mapToDouble(mean -> slope * mean[0]).toArray(),
                means.stream().mapToDouble(mean -> slope * mean[1]).toArray(),
                slope,
                logLikelihood);
    }

    public double[] fitted() {
        return MathArrays.ebeSubtract(up, down);
    }
}
