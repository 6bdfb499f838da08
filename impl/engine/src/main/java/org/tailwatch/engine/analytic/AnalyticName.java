package org.tailwatch.engine.analytic;

/**
 * Names an analytic within its universe or book.
 *
 * @param key the provider's name, and for a shared model a slash and that model's name
 */
public record AnalyticName(String provider, String key) {
    // A comma cannot be part of a provider's name, so the engine's own analytics cannot be displaced.
    private static final String OWN = "engine, ";

    public static final AnalyticName PRICES = of(OWN + "prices");
    public static final AnalyticName DATA_QUALITY = of(OWN + "data quality");
    public static final AnalyticName EXPOSURE = of(OWN + "exposure");
    public static final AnalyticName LIMITS = of(OWN + "limits");

    public static AnalyticName of(String key) {
        return new AnalyticName(key.split("/", 2)[0], key);
    }

    public AnalyticName shared(String model) {
        return of(provider + "/" + model);
    }

    public boolean isShared() {
        return !key.equals(provider);
    }

    public boolean isOwn() {
        return provider.startsWith(OWN);
    }
}
