package org.tailwatch.analytics.multijump;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.tailwatch.api.allocation.AllocationService;
import org.tailwatch.api.allocation.MultiJumpRisk;
import org.tailwatch.models.allocation.JumpEffects;
import org.tailwatch.models.allocation.Panel;
import org.tailwatch.models.allocation.StressedCovariance;
import org.tailwatch.models.allocation.ThresholdCovariance;
import org.tailwatch.models.jumps.MultiJumpTest;

/** The effects of a multi-jump, and the allocation after one, from a host's own days. */
public class SampleAllocationService implements AllocationService {
    @Override
    public MultiJumpRisk estimate(
            List<String> symbols,
            List<long[]> endTimesMs,
            List<double[][]> returns,
            double bandwidth,
            double level,
            long seed) {
        if (returns.isEmpty() || returns.size() != endTimesMs.size()) {
            throw new IllegalArgumentException(
                    "there are returns for " + returns.size() + " days, and times for " + endTimesMs.size());
        }
        Panel panel = new Panel(symbols.size());
        List<double[]> records = new ArrayList<>();
        RealMatrix sum = new Array2DRowRealMatrix(symbols.size(), symbols.size());
        for (int day = 0; day < returns.size(); day++) {
            double[][] series = returns.get(day);
            MultiJumpTest test =
                    SampleMultiJumpService.prepare(symbols, endTimesMs.get(day), series, bandwidth, level, seed);
            if (series[0].length < MultiJumpTest.MIN_RETURNS) {
                throw new IllegalArgumentException("a day needs at least " + MultiJumpTest.MIN_RETURNS
                        + " intraday returns, and full day " + (day + 1) + " has " + series[0].length);
            }
            boolean multiJump = test.rejects(bandwidth, level);
            double[][] covariance = ThresholdCovariance.of(series);
            records.add(panel.record(series, covariance, test, multiJump));
            sum = sum.add(new Array2DRowRealMatrix(covariance, false));
        }
        return new EstimatedRisk(
                new StressedCovariance(sum.scalarMultiply(1.0 / returns.size()).getData()),
                JumpEffects.estimate(panel, records),
                seed);
    }
}
