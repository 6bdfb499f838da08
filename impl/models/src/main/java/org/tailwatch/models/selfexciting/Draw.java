package org.tailwatch.models.selfexciting;

/** One possible truth at a close: parameters, the state, and the day's jumps up and down. */
public record Draw(DayLaw law, double diffusion, double intensity, double up, double down) {
    public JumpParameters parameters() {
        return law.parameters();
    }

    double jumpVariance() {
        return parameters().jumpVariance() * intensity;
    }

    double totalVariance() {
        return parameters().totalVariance(diffusion, intensity);
    }

    /** Of the next day's log return, up to the fourth. */
    double cumulant(int order) {
        double rises = law.shape() * intensity;
        double falls = rises;
        for (int k = 0; k < order; k++) {
            rises *= law.up().scale() * Math.max(1, k);
            falls *= -law.down().scale() * Math.max(1, k);
        }
        double normal = order == 1
                ? law.normalMean(diffusion, intensity)
                        - law.shape()
                                * intensity
                                * (law.up().smallMean() - law.down().smallMean())
                : order == 2 ? diffusion * JumpParameters.DAY_YEARS : 0;
        return normal + rises + falls;
    }

    /** The second, third or fourth. */
    double momentAbout(double centre, int order) {
        double shift = cumulant(1) - centre;
        double variance = cumulant(2);
        return switch (order) {
            case 2 -> variance + shift * shift;
            case 3 -> cumulant(3) + shift * (3 * variance + shift * shift);
            default ->
                cumulant(4)
                        + 4 * shift * cumulant(3)
                        + 3 * variance * variance
                        + shift * shift * (6 * variance + shift * shift);
        };
    }
}
