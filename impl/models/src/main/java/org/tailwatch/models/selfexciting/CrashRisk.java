package org.tailwatch.models.selfexciting;

/** The figures of an {@link Outlook} that a live gauge shows. They need no quantiles of the draws, which cost the most. */
public record CrashRisk(
        double intensity,
        double volatility,
        double jumpShare,
        double crashProbability,
        double valueAtRisk,
        double expectedShortfall) {
    private static final int RISK_DRAWS = 256;

    public static CrashRisk of(Belief belief, double alpha) {
        NextDay next = new NextDay(belief.thinned(RISK_DRAWS));
        double quantile = next.quantile(alpha);
        return new CrashRisk(
                belief.mean(Draw::intensity),
                belief.mean(draw -> Math.sqrt(draw.totalVariance())),
                belief.mean(draw -> draw.jumpVariance() / draw.totalVariance()),
                next.probabilityBelow(-NextDay.CRASH),
                -quantile,
                -next.meanBelow(quantile));
    }
}
