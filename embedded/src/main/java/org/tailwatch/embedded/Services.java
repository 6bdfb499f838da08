package org.tailwatch.embedded;

import java.util.List;
import java.util.ServiceLoader;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.analytic.AnalyticProvider;

/**
 * Finds the analytics and the typed services on the class path:
 *
 * <pre>{@code
 * AnalyticProvider mvar = Services.analytic("mvar");
 * BacktestService backtests = Services.typed(BacktestService.class);
 * }</pre>
 */
public final class Services {
    private Services() {}

    /**
     * An analytic by its name, such as {@code mvar}, {@code var} or {@code har}.
     *
     * @throws ConfigException if none on the class path has this name
     */
    public static AnalyticProvider analytic(String name) {
        List<AnalyticProvider> all = ServiceLoader.load(AnalyticProvider.class).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
        return all.stream()
                .filter(provider -> provider.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new ConfigException("unknown analytic '" + name + "'; the class path has "
                        + all.stream().map(AnalyticProvider::name).sorted().toList()));
    }

    /**
     * A typed service, which applies a model to the host's own arrays. It needs no engine, and threads may share it.
     *
     * @throws ConfigException if nothing on the class path provides it
     */
    public static <T> T typed(Class<T> service) {
        return ServiceLoader.load(service)
                .findFirst()
                .orElseThrow(() -> new ConfigException("nothing on the class path provides " + service.getName()));
    }
}
