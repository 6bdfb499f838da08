package org.tailwatch.models.selfexciting;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import org.apache.commons.math3.util.MathArrays;

/** One day's quotes, with equally likely draws of what the returns say of that day. */
public record QuotedDay(List<Draw> draws, List<Smile> smiles) {
    /** A model's errors on every quote, in order. The listener hears how many days have been priced. */
    static double[] errors(List<QuotedDay> days, BiFunction<List<Draw>, Smile, double[]> model, IntConsumer onDay) {
        double[][] errors = new double[days.size()][];
        for (int d = 0; d < errors.length; d++) {
            QuotedDay day = days.get(d);
            errors[d] = MathArrays.concatenate(day.smiles.stream()
                    .map(smile -> smile.errorsOf(model.apply(day.draws, smile)))
                    .toArray(double[][]::new));
            onDay.accept(d + 1);
        }
        return MathArrays.concatenate(errors);
    }

    int quoteCount() {
        return smiles.stream().mapToInt(smile -> smile.calls().length).sum();
    }
}
