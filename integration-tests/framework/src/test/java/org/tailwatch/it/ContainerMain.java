package org.tailwatch.it;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.osgi.framework.Constants;
import org.tailwatch.host.felix.FelixHost;

/** Starts whichever framework is on the class path, installs a release's bundles and the host bundle, and runs that. */
final class ContainerMain {
    private ContainerMain() {}

    /** The arguments are the host bundle and a folder for its journal. */
    @SuppressWarnings("unchecked")
    public static void main(String[] args) throws Exception {
        try (FelixHost framework =
                        new FelixHost(Map.of(Constants.FRAMEWORK_BOOTDELEGATION, FelixHost.BOOT_DELEGATION));
                Stream<Path> bundles = Files.list(FelixHost.bundleFolder())) {
            framework.install(
                    Stream.concat(bundles.sorted(), Stream.of(Path.of(args[0]))).toList());
            System.out.println(framework.context().getBundle().getSymbolicName());
            System.out.println(framework.service(UnaryOperator.class).apply(args[1]));
        }
    }
}
