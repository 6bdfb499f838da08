package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.header.Parameters;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.lang.syntax.ArchRuleDefinition;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Constants;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.host.felix.FelixHost;

class ArchitectureIT {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .importPackages(
                    "org.tailwatch.api",
                    "org.tailwatch.models",
                    "org.tailwatch.analytics",
                    "org.tailwatch.engine",
                    "org.tailwatch.journal",
                    "org.tailwatch.bundles",
                    "org.tailwatch.host");
    private static final String[] GUESTS = {
        "..tailwatch.api..",
        "..tailwatch.models..",
        "..tailwatch.analytics..",
        "..tailwatch.engine..",
        "org.tailwatch.journal..",
        "..tailwatch.bundles.."
    };

    @Test
    void noPackagesFormACycle() {
        SlicesRuleDefinition.slices()
                .matching("org.tailwatch.(**)")
                .should()
                .beFreeOfCycles()
                // Released signatures are frozen: a book gives its journal, and a journal's service takes a listener.
                .ignoreDependency(
                        JavaClass.Predicates.resideInAPackage("org.tailwatch.api"),
                        JavaClass.Predicates.resideInAPackage("org.tailwatch.api.journal"))
                .check(CLASSES);
    }

    @Test
    void theApiNeedsOnlyTheJdk() {
        ArchRuleDefinition.classes()
                .that()
                .resideInAPackage("..tailwatch.api..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("..tailwatch.api..", "java..", "org.jspecify..", "org.osgi.annotation..")
                .check(CLASSES);
    }

    @Test
    void theModelsAreMathematicsAlone() {
        forbid("..tailwatch.models..", "org.osgi.framework..", "java.time..", "java.nio..", "java.util.concurrent..");
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAPackage("..tailwatch.models..")
                .and()
                .resideOutsideOfPackage("..models.contract..")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAPackage("..tailwatch.api..")
                        .and(DescribedPredicate.not(JavaClass.Predicates.type(StateKeeper.class))))
                .check(CLASSES);
    }

    @Test
    void theAnalyticsNeedNeitherTheEngineNorAFramework() {
        forbid("..tailwatch.analytics..", "..tailwatch.engine..", "org.tailwatch.journal..", "org.osgi..");
    }

    @Test
    void theEngineNamesNoModelAndNeedsNoFramework() {
        forbid(
                "..tailwatch.engine..",
                "..models.mvar..",
                "..models.jumps..",
                "..models.har..",
                "..models.selfexciting..",
                "..models.breaks..",
                "..api.selfexciting..",
                "..api.breaks..",
                "..api.mvar..",
                "..api.jumps..",
                "..api.har..",
                "..tailwatch.analytics..",
                "org.osgi..",
                "org.tailwatch.journal..",
                "net.openhft..");
    }

    @Test
    void theReferenceHostUsesOnlyTheApiAndTheSimulator() {
        forbid(
                "..tailwatch.host..",
                "..tailwatch.engine..",
                "..tailwatch.bundles..",
                "..models.mvar..",
                "..models.jumps..",
                "..models.har..",
                "..models.selfexciting..",
                "..models.breaks..");
    }

    @Test
    void theBundlesAreGuestsAndGiveTheSameBitsEverywhere() {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAnyPackage(GUESTS)
                .should()
                .callMethod(System.class, "exit", int.class)
                .orShould()
                .accessField(System.class, "out")
                .orShould()
                .dependOnClassesThat()
                .resideInAPackage("java.net..")
                .orShould()
                .callMethod(Math.class, "exp", double.class)
                .orShould()
                .callMethod(Math.class, "log", double.class)
                .orShould()
                .callMethod(Math.class, "pow", double.class, double.class)
                .check(CLASSES);
    }

    @Test
    void eachPackageLivesInOneBundleAndOnlyTheApiIsPublic() throws IOException {
        Set<String> seen = new HashSet<>();
        try (Stream<Path> files = Files.list(FelixHost.bundleFolder())) {
            for (Path file : files.filter(jar -> jar.getFileName().toString().startsWith("tailwatch-"))
                    .toList()) {
                try (JarFile jar = new JarFile(file.toFile())) {
                    assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.matches(".*\\.(class|jar)")))
                            .allMatch(seen::add);
                    String exports = jar.getManifest().getMainAttributes().getValue(Constants.EXPORT_PACKAGE);
                    if (exports != null && !file.endsWith(FelixHost.API_BUNDLE)) {
                        assertThat(new Parameters(exports).values())
                                .allMatch(export -> "tailwatch".equals(export.get("mandatory:")));
                    }
                }
            }
        }
    }

    private static void forbid(String from, String... packages) {
        ArchRuleDefinition.noClasses()
                .that()
                .resideInAPackage(from)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages)
                .check(CLASSES);
    }
}
