package org.tailwatch.host.felix;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;
import org.osgi.util.tracker.ServiceTracker;

/** A Felix framework in a temporary folder, which goes when it closes. */
public final class FelixHost implements AutoCloseable {
    /** The file name of the API bundle. */
    public static final String API_BUNDLE = "tailwatch-api.jar";

    /** The JDK packages that Agrona and Chronicle reach into. */
    public static final String BOOT_DELEGATION =
            "jdk.internal.misc,sun.misc,sun.nio.ch,jdk.internal.ref,jdk.internal.util";

    private static final String FIT_THREADS = "org.tailwatch.engine.fit.threads";
    private static final int MOST_FIT_THREADS = 4;
    private static final long TIMEOUT_MS = 30_000;

    private final Path storage;
    private final Framework framework;

    /** Starts an empty framework. */
    public FelixHost(Map<String, String> properties) throws IOException, BundleException {
        storage = Files.createTempDirectory("tailwatch-felix");
        Map<String, String> all = new HashMap<>(properties);
        all.put(Constants.FRAMEWORK_STORAGE, storage.toString());
        all.put("felix.service.urlhandlers", "false");
        framework = ServiceLoader.load(FrameworkFactory.class)
                .findFirst()
                .orElseThrow()
                .newFramework(all);
        framework.start();
    }

    /** Starts a framework with every built bundle, whose services the caller can use directly. */
    public static FelixHost start() throws IOException, BundleException {
        Map<String, String> properties = new HashMap<>(sharingApi());
        // A replay waits for each day's fits, so they may have every core.
        properties.put(
                FIT_THREADS,
                System.getProperty(
                        FIT_THREADS,
                        String.valueOf(
                                Math.min(MOST_FIT_THREADS, Runtime.getRuntime().availableProcessors()))));
        FelixHost host = new FelixHost(properties);
        try (Stream<Path> files = Files.list(bundleFolder())) {
            host.install(
                    files.filter(file -> !file.endsWith(API_BUNDLE)).sorted().toList());
        } catch (IOException | BundleException | RuntimeException e) {
            host.close();
            throw e;
        }
        return host;
    }

    /** Where the built bundles are, as the launcher script says. */
    public static Path bundleFolder() {
        return Path.of(requireNonNull(System.getProperty("tailwatch.bundles"), "the property tailwatch.bundles"));
    }

    /**
     * The framework properties for a host outside the framework. Such a host and the bundles must see the same API
     * classes, so the system bundle exports them from the class path, in place of the API bundle.
     */
    public static Map<String, String> sharingApi() throws IOException {
        try (JarFile api = new JarFile(bundleFolder().resolve(API_BUNDLE).toFile())) {
            return Map.of(
                    Constants.FRAMEWORK_BOOTDELEGATION,
                    BOOT_DELEGATION,
                    Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                    api.getManifest().getMainAttributes().getValue(Constants.EXPORT_PACKAGE));
        }
    }

    /** Installs all the bundles, then starts them in order. */
    public void install(List<Path> jars) throws BundleException {
        List<Bundle> installed = new ArrayList<>();
        for (Path jar : jars) {
            installed.add(context().installBundle(jar.toUri().toString()));
        }
        for (Bundle bundle : installed) {
            bundle.start();
        }
    }

    public BundleContext context() {
        return framework.getBundleContext();
    }

    /** Waits for a service, and holds it until the framework stops. */
    public <T> T service(Class<T> type) throws InterruptedException {
        ServiceTracker<T, T> tracker = new ServiceTracker<>(context(), type, null);
        tracker.open();
        T service = tracker.waitForService(TIMEOUT_MS);
        if (service == null) {
            throw new IllegalStateException("no bundle in " + bundleFolder() + " provides " + type.getSimpleName());
        }
        return service;
    }

    @Override
    public void close() throws IOException, BundleException {
        framework.stop();
        try {
            framework.waitForStop(TIMEOUT_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        try (Stream<Path> files = Files.walk(storage)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
