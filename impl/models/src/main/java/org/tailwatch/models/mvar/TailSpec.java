package org.tailwatch.models.mvar;

import org.tailwatch.api.mvar.MvarModel;
/**
 * What a {@link LiveCutoff} estimates, and how.
 *
 * @param width how many instruments the book could hold
 */
public record TailSpec(MvarModel model, int width, int window, double alpha) {
    /** Feedback needs the paper's projection, and the parametric models have no broad tail, so those are adaptive elsewhere. */
    CutoffRule newRule(Direction direction) {
        if (model == MvarModel.FEEDBACK && direction instanceof Projection projection) {
            return new Feedback(projection, alpha);
        }
        return model == MvarModel.HISTORICAL ? CutoffRule.HISTORICAL : new FittedQuantile(alpha);
    }
}
