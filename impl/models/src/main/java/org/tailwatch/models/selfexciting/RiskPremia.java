package org.tailwatch.models.selfexciting;

import java.util.Locale;

/** The prices of jump risk and of variance risk, γ_J and γ_V. */
public record RiskPremia(double jump, double variance) {
    JumpParameters applyTo(JumpParameters physical) {
        if (!(jump > lowestJump(physical) && jump < highestJump(physical))) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "the jump premium is %s, and must be between %.2f and %.2f, or a tail has no finite price",
                    jump,
                    lowestJump(physical),
                    highestJump(physical)));
        }
        if (!(Math.abs(physical.kappa1() + physical.sigma11() * variance) < JumpParameters.DAYS_PER_YEAR)) {
            throw new IllegalArgumentException(
                    "the variance premium is " + variance + ", and kappa1 plus sigma11 times it must be within ±252");
        }
        // Only the product of the reversion and its level matters, and that stays finite as the first passes 0.
        return physical.riskNeutral(
                jump, physical.kappa1() + physical.sigma11() * variance == 0 ? variance + 1e-9 : variance);
    }

    static double lowestJump(JumpParameters physical) {
        return 1 - 1 / physical.upScale();
    }

    static double highestJump(JumpParameters physical) {
        return 1 / physical.downScale();
    }

    /** Beyond these the variance would revert, or grow, faster than the model's own day. */
    static double lowestVariance(JumpParameters physical) {
        return (-JumpParameters.DAYS_PER_YEAR - physical.kappa1()) / physical.sigma11();
    }

    static double highestVariance(JumpParameters physical) {
        return (JumpParameters.DAYS_PER_YEAR - physical.kappa1()) / physical.sigma11();
    }
}
