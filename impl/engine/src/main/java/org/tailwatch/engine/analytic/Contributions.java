package org.tailwatch.engine.analytic;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.tailwatch.api.Columns;
import org.tailwatch.engine.output.Cell;
import org.tailwatch.models.contract.Attribution;
import org.tailwatch.models.numerics.Holdings;

/** Turns an analytic's marginal risks into the shares of the instruments, the sectors and a book's children. */
public final class Contributions implements Attribution {

    private final String prefix;
    private final Cell total;
    private final double[] marginals;
    private final double[] trialMarginals;
    private double sum;
    private double trialSum;
    private boolean isInTrial;
    private boolean hasChanged;

    Contributions(String prefix, Cell total, int instruments) {
        this.prefix = prefix;
        this.total = total;
        marginals = new double[instruments];
        trialMarginals = new double[instruments];
    }

    @Override
    public void split(double[] positions, double[] newMarginals, double newSum) {
        System.arraycopy(newMarginals, 0, isInTrial ? trialMarginals : marginals, 0, marginals.length);
        if (isInTrial) {
            trialSum = newSum;
        } else {
            sum = newSum;
            hasChanged = true;
        }
    }

    public Cell total() {
        return total;
    }

    public List<String> columns(List<String> instruments, Collection<String> sectors, List<String> children) {
        return Stream.of(
                        instruments.stream(),
                        sectors.stream().map(name -> Columns.OF_SECTOR + name),
                        children.stream().map(name -> Columns.OF_BOOK + name))
                .flatMap(names -> names.map(name -> prefix + name))
                .toList();
    }

    /** Whether a column would be a child's share. That child may not have opened yet. */
    public boolean isOfChild(String column) {
        return column.startsWith(prefix + Columns.OF_BOOK);
    }

    /** Whether the analytic has split the figure anew since the shares were last filled. */
    public boolean hasChanged() {
        return hasChanged;
    }

    public void beginTrial() {
        isInTrial = true;
        trialSum = 0;
    }

    public void endTrial() {
        isInTrial = false;
    }

    /** In a trial: the share that the difference between two sets of positions has. */
    public double shareOfChange(Holdings from, Holdings to) {
        return trialSum > 0 ? (to.weigh(trialMarginals) - from.weigh(trialMarginals)) / trialSum : 0;
    }

    /** Fills the shares in the order of the {@link #columns}, from one place of the array to its end. */
    public void fill(double[] values, int from, Holdings positions, int[][] sectors, Holdings[] children) {
        double[] perUnit = isInTrial ? trialMarginals : marginals;
        double whole = isInTrial ? trialSum : sum;
        Arrays.fill(values, from, values.length, 0);
        if (whole > 0) {
            for (int k = 0; k < positions.count(); k++) {
                int i = positions.instrument(k);
                values[from + i] = positions.amounts()[i] * perUnit[i] / whole;
            }
            int at = from + perUnit.length;
            for (int[] members : sectors) {
                for (int member : members) {
                    values[at] += values[from + member];
                }
                at++;
            }
            for (Holdings child : children) {
                values[at++] = child.weigh(perUnit) / whole;
            }
        }
        hasChanged &= isInTrial;
    }
}
