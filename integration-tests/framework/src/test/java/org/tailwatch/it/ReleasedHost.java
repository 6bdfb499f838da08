package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.osgi.Builder;
import aQute.bnd.osgi.Constants;
import aQute.bnd.osgi.Jar;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.tailwatch.api.analytic.AnalyticProvider;

/**
 * A host's bundle and its analytic {@code swing}, built against the released API and nothing else. Its sources are in
 * the resources under {@code released/host}, and must not be changed to suit a later API.
 */
record ReleasedHost(Path bundle) {
    static final String PACKAGE = "com.example.desk";

    private static final Path API = Path.of(System.getProperty("released.api"));
    private static final Path SOURCES =
            Cli.ROOT.resolve("integration-tests/framework/src/test/resources/released/host");

    /** Compiles and bundles the host in this folder. */
    static ReleasedHost build(Path folder) throws Exception {
        Path classes = Files.createDirectories(folder.resolve("host-classes"));
        compile(classes);
        Files.copy(SOURCES.resolve("components.xml"), classes.resolve("components.xml"));
        Path bundle = folder.resolve("released-host.jar");
        try (Builder builder = new Builder()) {
            builder.setJar(classes.toFile());
            builder.addClasspath(API.toFile());
            builder.setProperty(Constants.BUNDLE_SYMBOLICNAME, PACKAGE);
            builder.setProperty(Constants.SERVICE_COMPONENT, "components.xml");
            builder.setProperty(Constants.NOIMPORTJAVA, "true");
            // The mock of a provider's interface would pin the bundle to one minor version of the API. A host keeps its
            // mocks out of its bundle, so this gives the ranges that the bundle would have without the mock.
            builder.setProperty(Constants.PROVIDER_POLICY, "${range;[==,+)}");
            Jar jar = builder.build();
            assertThat(builder.getErrors()).isEmpty();
            jar.write(bundle.toFile());
        }
        return new ReleasedHost(bundle);
    }

    /** The host's analytic, linked to today's API on the class path, for an engine outside a framework. */
    AnalyticProvider analytic() throws IOException, ReflectiveOperationException {
        // The loader stays open, since the analytic loads its classes as it goes.
        ClassLoader loader =
                new URLClassLoader(new URL[] {bundle.toUri().toURL()}, AnalyticProvider.class.getClassLoader());
        return loader.loadClass(PACKAGE + ".SwingProvider")
                .asSubclass(AnalyticProvider.class)
                .getConstructor()
                .newInstance();
    }

    private static void compile(Path classes) throws IOException {
        List<String> arguments = new ArrayList<>(
                List.of("--release", "17", "-proc:none", "-classpath", API.toString(), "-d", classes.toString()));
        try (Stream<Path> files = Files.list(SOURCES)) {
            files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(arguments::add);
        }
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int exitCode =
                ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(String[]::new));
        assertThat(exitCode).as(messages.toString(StandardCharsets.UTF_8)).isZero();
    }
}
