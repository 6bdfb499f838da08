package org.tailwatch.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.tailwatch.host.felix.FelixHost;

/** Finds built and installed bundles. */
final class Bundles {
    static final List<String> RUNTIME = List.of(
            "org.osgi.util.function",
            "org.osgi.util.promise",
            "org.osgi.service.component",
            "org.apache.felix.configadmin",
            "org.apache.felix.scr",
            "commons-math3",
            "tailwatch-models");

    static final Path CONTAINERS = Cli.ROOT.resolve("integration-tests/framework/target/containers");

    private Bundles() {}

    /** A framework with every bundle, which shares more packages with the test. */
    static FelixHost startSharing(String exports) throws IOException, BundleException {
        Map<String, String> properties = new HashMap<>(FelixHost.sharingApi());
        properties.merge(Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA, "," + exports, String::concat);
        FelixHost felix = new FelixHost(properties);
        felix.install(thirdParty());
        felix.install(tailwatch());
        return felix;
    }

    /** What every framework needs, followed by these. */
    static List<Path> runtimeAnd(String... names) {
        return Stream.concat(RUNTIME.stream(), Stream.of(names))
                .map(Bundles::jar)
                .toList();
    }

    static List<Path> thirdParty() throws IOException {
        return built(name -> !name.startsWith("tailwatch-"));
    }

    /** Without the API, which the tests share with the bundles. */
    static List<Path> tailwatch() throws IOException {
        return built(name -> name.startsWith("tailwatch-") && !name.equals(FelixHost.API_BUNDLE));
    }

    private static List<Path> built(Predicate<String> wanted) throws IOException {
        try (Stream<Path> files = Files.list(FelixHost.bundleFolder())) {
            return files.filter(file -> wanted.test(file.getFileName().toString()))
                    .sorted()
                    .toList();
        }
    }

    static Path jar(String name) {
        return FelixHost.bundleFolder().resolve(name + ".jar");
    }

    static Bundle installed(FelixHost felix, String symbolicName) {
        return Stream.of(felix.context().getBundles())
                .filter(bundle -> symbolicName.equals(bundle.getSymbolicName()))
                .findFirst()
                .orElseThrow();
    }
}
