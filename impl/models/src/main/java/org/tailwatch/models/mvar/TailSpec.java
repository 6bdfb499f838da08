package org.tailwatch.models.mvar;

/**
 * What a {@link LiveCutoff} estimates, and how.
 *
 * @param width how many instruments the book could hold
 */
public record TailSpec(Rule rule, int width, int window, double alpha) {
    /** How the cut-off follows from the window. */
    public enum Rule {
        HISTORICAL,
        FITTED,
        /** It needs the paper's projection, so any other is fitted. */
        FEEDBACK
    }

    CutoffRule newRule(Direction direction) {
        if (rule == Rule.FEEDBACK && direction instanceof Projection projection) {
            return new Feedback(projection, alpha);
        }
        return rule == Rule.HISTORICAL ? CutoffRule.HISTORICAL : new FittedQuantile(alpha);
    }
}
