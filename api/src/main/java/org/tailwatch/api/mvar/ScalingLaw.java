package org.tailwatch.api.mvar;

import java.util.Map;
import org.osgi.annotation.versioning.ProviderType;

/** MVaR(k bars) ≈ MVaR(1)·k^exponent. Every MVaR is in the standard deviations of one bar. */
@ProviderType
public interface ScalingLaw {
    /** The measured MVaR by horizon in bars, shortest first. */
    Map<Integer, Double> measured();

    /** One half for a random walk. */
    double exponent();

    /** That of the regression in logs. */
    double rSquared();

    /** Whether R² is under 0.98, as it tends to be for a direction of mixed signs. */
    boolean isPoorFit();

    /** One bar's MVaR, scaled to a horizon. */
    double mvarOver(double bars);
}
