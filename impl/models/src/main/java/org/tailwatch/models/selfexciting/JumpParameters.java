package org.tailwatch.models.selfexciting;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The model's parameters. With {@code sigma2} at 0 the intensity stays at 1; with {@code omega} and {@code eta} at 0 nothing jumps. */
public record JumpParameters(
        double mu,
        double kappa1,
        double theta1,
        double sigma11,
        double rho,
        double sigma12,
        double omega,
        double eta,
        double v,
        double kappa2,
        double sigma2) {
    public static final List<String> NAMES =
            List.of("mu", "kappa1", "theta1", "sigma11", "rho", "sigma12", "omega", "eta", "v", "kappa2", "sigma2");

    /** The posterior means for the S&amp;P 500 of 1980 to 2012, from the paper's Table A3. */
    public static final JumpParameters PUBLISHED =
            new JumpParameters(0.043, 6.015, 0.017, 0.317, -0.611, 0.510, -0.057, 0.021, 0.684, 9.789, 79.85);

    public static final int DAYS_PER_YEAR = 252;
    public static final double DAY_YEARS = 1.0 / DAYS_PER_YEAR;
    public static final double SMALLEST_VARIANCE = 1e-8;

    // Beyond this, a day holds so many jumps that they are a second diffusion.
    private static final double LARGEST_JUMP_VARIANCE = 1;

    /** In the order of the {@link #NAMES}, unchecked. */
    public static JumpParameters of(double[] x) {
        return new JumpParameters(x[0], x[1], x[2], x[3], x[4], x[5], x[6], x[7], x[8], x[9], x[10]);
    }

    /** Checked. One that is not given has its published value. */
    public static JumpParameters of(Map<String, Double> named) {
        double[] values = PUBLISHED.toArray();
        named.forEach((name, value) -> {
            if (!NAMES.contains(name)) {
                throw new IllegalArgumentException(
                        "there is no parameter '" + name + "'; they are " + String.join(", ", NAMES));
            }
            values[NAMES.indexOf(name)] = value;
        });
        return of(values).checked();
    }

    public double[] toArray() {
        return new double[] {mu, kappa1, theta1, sigma11, rho, sigma12, omega, eta, v, kappa2, sigma2};
    }

    public Map<String, Double> toMap() {
        double[] values = toArray();
        Map<String, Double> named = new LinkedHashMap<>();
        IntStream.range(0, values.length).forEach(k -> named.put(NAMES.get(k), values[k]));
        return named;
    }

    public JumpParameters checked() {
        problem().ifPresent(problem -> {
            throw new IllegalArgumentException(problem);
        });
        return this;
    }

    /** Why these cannot be used, if they cannot. */
    public Optional<String> problem() {
        double[] values = toArray();
        for (int k = 0; k < values.length; k++) {
            String name = NAMES.get(k);
            double value = values[k];
            String range = switch (name) {
                case "mu", "omega" -> Math.abs(value) < 10 ? "" : "between -10 and 10";
                case "rho" -> Math.abs(value) <= 1 ? "" : "from -1 to 1";
                case "kappa1" -> value > 0 && value < DAYS_PER_YEAR ? "" : "between 0 and 252";
                case "kappa2" -> value >= 0 && value < DAYS_PER_YEAR ? "" : "from 0 to below 252";
                case "theta1", "v" -> value > 0 && value < 1e3 ? "" : "between 0 and 1000";
                default -> value >= 0 && value < 1e4 ? "" : "from 0 to below 10000";
            };
            if (!range.isEmpty()) {
                return Optional.of(name + " must be " + range + ", not " + value);
            }
        }
        if (!(upScale() < 1 && jumpVariance() < LARGEST_JUMP_VARIANCE)) {
            return Optional.of(
                    "omega, eta and v make the jumps too large: omega*v + eta^2*v/2 and eta^2 + omega^2*v must be below 1");
        }
        return sigma2 == 0 || intensityDecay() > 0
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "the jump intensity is not stationary: kappa2 is %s, and must exceed sigma2 times the mean down rate, which is %.4f",
                        kappa2,
                        sigma2 * downRate()));
    }

    /** The mean of a year's falls at an intensity of 1. */
    public double downRate() {
        return (Math.sqrt(omega * omega + 2 * eta * eta / v) - omega) / 2;
    }

    public double downScale() {
        return downRate() * v;
    }

    public double upScale() {
        return Math.max(0, downRate() + omega) * v;
    }

    /** The yearly variance of jumps at an intensity of 1. */
    public double jumpVariance() {
        return eta * eta + omega * omega * v;
    }

    /** What is taken off the drift so that jumps add nothing to the expected price. */
    public double convexity() {
        return -StrictMath.log1p(-omega * v - eta * eta * v / 2) / v;
    }

    /** Equation 9. */
    public double longRunIntensity() {
        return sigma2 == 0 ? 1 : kappa2 / intensityDecay();
    }

    /** Equation 11. */
    public double longRunDiffusion() {
        return theta1 + sigma12 * downRate() * longRunIntensity() / kappa1;
    }

    public double totalVariance(double diffusion, double intensity) {
        return diffusion + jumpVariance() * intensity;
    }

    /** The expected total variance, averaged over this many years from a state: equations 8 and 10, integrated. */
    public double meanVariance(double diffusion, double intensity, double years) {
        double excess = intensity - longRunIntensity();
        // The two rates may be equal, where the formula is 0/0.
        double decay = Math.abs(intensityDecay() - kappa1) < 1e-5 ? kappa1 + 1e-5 : intensityDecay();
        double own = meanDecay(kappa1 * years);
        double excited = meanDecay(decay * years);
        return totalVariance(
                longRunDiffusion()
                        + (diffusion - longRunDiffusion()) * own
                        + sigma12 * downRate() * excess * (excited - own) / (kappa1 - decay),
                longRunIntensity() + excess * excited);
    }

    /** Under the pricing measure of appendix A.5, unchecked. Its drift is 0, so it describes a forward price. */
    public JumpParameters riskNeutral(double jumpPremium, double variancePremium) {
        double tilt = 1 + jumpPremium * omega * v - jumpPremium * jumpPremium * eta * eta * v / 2;
        double reversion = kappa1 + sigma11 * variancePremium;
        return new JumpParameters(
                0,
                reversion,
                kappa1 * theta1 / reversion,
                sigma11,
                rho,
                sigma12,
                (omega - jumpPremium * eta * eta) / tilt,
                eta / Math.sqrt(tilt),
                v,
                kappa2,
                sigma2);
    }

    private double intensityDecay() {
        return kappa2 - sigma2 * downRate();
    }

    private static double meanDecay(double exponent) {
        return exponent == 0 ? 1 : -StrictMath.expm1(-exponent) / exponent;
    }
}
