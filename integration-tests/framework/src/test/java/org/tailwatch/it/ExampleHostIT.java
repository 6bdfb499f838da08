package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.osgi.framework.Constants;
import org.tailwatch.api.SignalListener;
import org.tailwatch.host.felix.FelixHost;

class ExampleHostIT {
    private static final Path MODULE = Cli.ROOT.resolve("integration-tests/example-host");

    /** Here the API is a bundle like any other, so the test reaches the host by reflection. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theExampleBundleGetsReadingsWhicheverBundleStartsLast(boolean analyticsLast) throws Exception {
        try (FelixHost felix = new FelixHost(Map.of(Constants.FRAMEWORK_BOOTDELEGATION, "jdk.internal.misc"))) {
            List<Path> jars = new ArrayList<>(List.of(
                    MODULE.resolve("target/tailwatch-example-host.jar"),
                    Bundles.jar("tailwatch-bundle-engine"),
                    Bundles.jar("tailwatch-bundle-mvar")));
            if (!analyticsLast) {
                Collections.reverse(jars);
            }
            felix.install(Bundles.runtimeAnd("tailwatch-api"));
            felix.install(jars);
            Object monitor = felix.context()
                    .getService(felix.context().getAllServiceReferences("org.tailwatch.example.TailMonitor", null)[0]);
            Class<?> listener = Bundles.installed(felix, "org.tailwatch.api").loadClass(SignalListener.class.getName());
            Method onBar = monitor.getClass().getMethod("onBar", long.class, double[].class, listener);

            Random random = new Random(1);
            double[] prices = {100, 100};
            double[] cutoffs = new double[3_000];
            for (int bar = 0; bar < cutoffs.length; bar++) {
                Arrays.setAll(prices, i -> prices[i] * Math.exp(1e-3 * random.nextGaussian()));
                cutoffs[bar] = (double) onBar.invoke(
                        monitor,
                        300_000L * bar,
                        prices,
                        listener.getField("IGNORE").get(null));
            }
            Method maySwitch = monitor.getClass().getMethod("maySwitch", long.class, double.class);
            assertThat(List.of(maySwitch.invoke(monitor, 0L, 1e5), maySwitch.invoke(monitor, 0L, 1e9)))
                    .containsExactly(true, false);
            assertThat(cutoffs[0]).isInfinite();
            // Two independent normals both fall 1.28 deviations once in a hundred; estimated scales widen that.
            assertThat(StatUtils.mean(cutoffs, 2_000, 1_000)).isBetween(1.28, 2.0);
        }
    }

    @Test
    void theReadmeShowsTheExampleAsItIs() throws IOException {
        String source = Files.readString(MODULE.resolve("src/main/java/org/tailwatch/example/TailMonitor.java"));
        assertThat(Files.readString(Cli.ROOT.resolve("README.md")))
                .contains(source.substring(source.indexOf("@Component")));
    }
}
