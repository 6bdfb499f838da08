package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.prometheus.metrics.model.registry.MultiCollector;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Constants;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.Columns;
import org.tailwatch.api.Engine;
import org.tailwatch.api.SignalListener;
import org.tailwatch.api.monitor.Monitor;
import org.tailwatch.host.felix.FelixHost;

class PrometheusIT {
    /** The framework exports the client's packages just as the client's own bundle does, so that the test can hold the registry. */
    @Test
    void theCollectorIsABundleThatAHostsRegistryTakes() throws Exception {
        String exports;
        try (JarFile client = new JarFile(Path.of(PrometheusRegistry.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toFile())) {
            exports = client.getManifest().getMainAttributes().getValue(Constants.EXPORT_PACKAGE);
        }
        try (FelixHost felix = Bundles.startSharing(exports)) {
            felix.install(List.of(Cli.ROOT.resolve("impl/prometheus/target/tailwatch-prometheus.jar")));
            PrometheusRegistry registry = new PrometheusRegistry();
            registry.register((MultiCollector) Bundles.installed(felix, "org.tailwatch.prometheus")
                    .loadClass("org.tailwatch.prometheus.TailwatchCollector")
                    .getConstructor(Monitor.class)
                    .newInstance(felix.service(Monitor.class)));
            felix.service(Engine.class)
                    .openDirect(BookConfig.builder("desk")
                            .symbols("A")
                            .position("A", 300)
                            .limit("gross", Columns.GROSS_EXPOSURE, 1_000)
                            .build())
                    .onBar(new Bar().set(0, new double[] {10}), SignalListener.IGNORE);

            GaugeSnapshot uses = (GaugeSnapshot) registry.scrape().stream()
                    .filter(metric -> metric.getMetadata().getName().equals("tailwatch_limit_use_ratio"))
                    .findFirst()
                    .orElseThrow();
            assertThat(uses.getDataPoints()).singleElement().returns(0.3, use -> use.getValue());
        }
    }
}
