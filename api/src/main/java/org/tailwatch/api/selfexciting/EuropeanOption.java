package org.tailwatch.api.selfexciting;

/** A call or a put, with what the market says of its underlying. It is immutable. */
public final class EuropeanOption {
    private static final double LONGEST_YEARS = 30;

    private final boolean isCall;
    private final double forward;
    private final double strike;
    private final double years;
    private final double discount;

    private EuropeanOption(boolean isCall, double forward, double strike, double years, double discount) {
        this.isCall = isCall;
        this.forward = positive("forward", forward);
        this.strike = positive("strike", strike);
        this.years = positive("time to expiry", years);
        this.discount = positive("discount factor", discount);
        if (years > LONGEST_YEARS) {
            throw new IllegalArgumentException("the time to expiry is " + years + " years, and can be 30 at most");
        }
    }

    /** A call. The discount factor is today's price of one unit at expiry. */
    public static EuropeanOption call(double forward, double strike, double years, double discount) {
        return new EuropeanOption(true, forward, strike, years, discount);
    }

    /** A put, likewise. */
    public static EuropeanOption put(double forward, double strike, double years, double discount) {
        return new EuropeanOption(false, forward, strike, years, discount);
    }

    /** Whether it is a call. */
    public boolean isCall() {
        return isCall;
    }

    /** The underlying's forward price for the expiry. */
    public double forward() {
        return forward;
    }

    /** The strike price. */
    public double strike() {
        return strike;
    }

    /** The time to expiry. */
    public double years() {
        return years;
    }

    /** Today's price of one unit at expiry. */
    public double discount() {
        return discount;
    }

    private static double positive(String name, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException("the " + name + " must be positive, not " + value);
        }
        return value;
    }
}
