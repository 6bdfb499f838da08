package org.tailwatch.prometheus;

import static org.assertj.core.api.Assertions.assertThat;

import io.prometheus.jmx.JmxCollector;
import io.prometheus.metrics.model.registry.PrometheusRegistry;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.Columns;
import org.tailwatch.api.SignalListener;
import org.tailwatch.engine.EmbeddedEngine;

/** The way that needs no code in the host: the stock JMX exporter, with no rules. */
class JmxExporterTest {
    @Test
    void itTakesLimitsHealthLatencyAndCountersFromTheBeans() throws Exception {
        PrometheusRegistry registry = new PrometheusRegistry();
        new JmxCollector("includeObjectNames: ['org.tailwatch:*']").register(registry);
        try (EmbeddedEngine engine = EmbeddedEngine.start(Map.of(), List.of())) {
            engine.openDirect(BookConfig.builder("desk")
                            .symbols("A")
                            .position("A", 1_500)
                            .limit("gross", Columns.GROSS_EXPOSURE, 1_000)
                            .build())
                    .onBar(new Bar().set(0, new double[] {10}), SignalListener.IGNORE);

            String name = "name=\"\\\"desk\\\"\"}";
            assertThat(Page.of(registry))
                    .containsEntry("org_tailwatch_Book_Limits_use{limit=\"gross\"," + name, 1.5)
                    .containsEntry("org_tailwatch_Book_Limits_level{limit=\"gross\"," + name, 3.0)
                    .containsEntry("org_tailwatch_Book_HealthLevel{" + name, 0.0)
                    .containsEntry("org_tailwatch_Book_BarLatency_bars{le=\"+Inf\"," + name, 1.0)
                    .containsEntry("org_tailwatch_Engine_Bars", 1.0);
        }
    }
}
