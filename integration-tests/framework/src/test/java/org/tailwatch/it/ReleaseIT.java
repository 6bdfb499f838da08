package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The archive, unpacked far from the checkout: its command line, and one host bundle in three containers. */
@Timeout(120)
class ReleaseIT {
    private static final Path TARGET = Cli.ROOT.resolve("integration-tests/framework/target");
    private static final Path HOST =
            Cli.ROOT.resolve("integration-tests/container-host/target/tailwatch-container-host.jar");
    private static final String WITHOUT_RECORDER = "--limit-modules=java.se,jdk.unsupported";
    // What any socket, any lookup of a host name and any HTTP request has to load.
    private static final String NETWORK_CLASSES =
            "java\\.net\\.(Socket|ServerSocket|DatagramSocket|InetAddress\\$(Name|Cached|Platform)\\w*) |sun\\.net\\.www\\.protocol\\.http|sun\\.nio\\.ch\\.\\w*(Socket|Datagram)\\w*Impl ";

    @TempDir
    static Path folder;

    static Path home;
    static String resultInFelix;

    @BeforeAll
    static void unpackAndRunInFelix() throws Exception {
        home = Archive.unpackInto(folder);
        resultInFelix = resultOf(runHost(
                home.resolve("lib/org.apache.felix.framework.jar"), "org.apache.felix.framework", WITHOUT_RECORDER));
    }

    @Test
    void theHostLosesNoBarInFelixAndHasItsForecastRightAfterTheRestart() {
        // HAR's first forecast comes with day 16 of the 180.
        assertThat(resultInFelix)
                .startsWith("RESULT readings=7200 forecasts=" + (180 - 15) * 40
                        + " recovered=4800 errors=0 differences=[] hash=");
    }

    @Test
    void equinoxGivesTheSameBitsAndFlightRecorderEvents() throws Exception {
        Path recording = folder.resolve("equinox.jfr");
        assertThat(resultOf(runHost(
                        TARGET.resolve("containers/org.eclipse.osgi.jar"), "org.eclipse.osgi", recordTo(recording))))
                .isEqualTo(resultInFelix);
        assertThat(FlightRecorderIT.events(recording, "tailwatch.Fit")).isNotEmpty();
    }

    @Test
    void karafInstallsTheFeatureOfflineAndGivesTheSameBits() throws Exception {
        Path archive = TARGET.resolve("containers/apache-karaf-minimal.tar.gz");
        assumeTrue(Files.exists(archive), "skipped: Karaf is fetched only with -Pkaraf");
        Path karaf = Files.createDirectory(folder.resolve("karaf"));
        Processes.output(Processes.command("tar", "-xzf", archive, "--strip-components=1", "-C", karaf));
        edit(
                karaf.resolve("etc/config.properties"),
                "org.osgi.framework.bootdelegation = ",
                "$0jdk.internal.misc, jdk.internal.ref, jdk.internal.util, jdk.jfr, ");
        // No port is opened, and no repository asked.
        edit(karaf.resolve("etc/org.apache.karaf.features.cfg"), " *ssh/.*\n", "");
        edit(karaf.resolve("etc/custom.properties"), "\\z", "\nkaraf.shutdown.port=-1\n");
        edit(karaf.resolve("etc/org.ops4j.pax.url.mvn.cfg"), "\\z", "\norg.ops4j.pax.url.mvn.offline=true\n");
        Files.createSymbolicLink(karaf.resolve("tailwatch"), home);
        ProcessBuilder console = Processes.command(karaf.resolve("bin/karaf"));
        console.environment()
                .put(
                        "EXTRA_JAVA_OPTS",
                        String.join(" ", Processes.JVM_FLAGS) + " " + recordTo(karaf.resolve("karaf.jfr")));
        String output = Processes.run(console, process -> {
                    Path log = karaf.resolve("data/log/karaf.log");
                    while (process.isAlive()
                            && !(Files.exists(log) && Files.readString(log).contains("| Done."))) {
                        Thread.onSpinWait();
                    }
                    process.outputWriter()
                            .append(String.join(
                                    "\n",
                                    "feature:repo-add file:tailwatch/karaf/features.xml",
                                    "feature:install tailwatch",
                                    "bundle:install -s " + HOST.toUri(),
                                    "host:apply " + folder.resolve("karaf-journal"),
                                    "tailwatch:limits desk",
                                    "logout\n"))
                            .flush();
                })
                .output();
        assertThat(resultOf(output)).isEqualTo(resultInFelix);
        assertThat(output).containsPattern("day +var_day .* breach");
        assertThat(FlightRecorderIT.events(karaf.resolve("karaf.jfr"), "tailwatch.Fit"))
                .isNotEmpty();
    }

    @Test
    void theArchiveRunsAReplayWithAJournalAndLoadsNothingThatCouldOpenAConnection() throws Exception {
        Path work = Files.createDirectory(folder.resolve("some work"));
        if (Boolean.getBoolean("slow")) {
            assertThat(runRelease(work, "demo")).contains("planted multi-jump");
        }
        Path prices = SimulatedFiles.writeDaily(
                work.resolve("prices.csv"),
                new Random(1).doubles(300, -0.02, 0.02).toArray());
        runRelease(work, "replay", prices, "--journal", "journal");
        assertThat(Files.readString(work.resolve("classes.log")))
                .contains("SingleChronicleQueue ")
                .doesNotContain("jdk.jfr.internal.PlatformRecorder");
    }

    @Test
    void theNoticeNamesEveryLibraryAndTheFeatureEveryBundle() throws IOException {
        String notice = Files.readString(home.resolve("NOTICE"));
        String feature = Files.readString(home.resolve("karaf/features.xml"));
        List<String> libraries = new ArrayList<>();
        try (Stream<Path> files = Files.walk(home)) {
            for (Path jar : files.filter(
                            file -> file.toString().endsWith(".jar") && !file.startsWith(home.resolve("repository")))
                    .toList()) {
                libraries.add(jar.getFileName().toString());
                try (JarFile entries = new JarFile(jar.toFile())) {
                    entries.stream()
                            .map(ZipEntry::getName)
                            .filter(name -> name.endsWith(".jar"))
                            .forEach(name -> libraries.add(name.substring("lib/".length())));
                }
            }
        }
        assertThat(libraries).contains("chronicle-queue.jar").noneMatch(name -> name.contains("analytics"));
        assertThat(libraries)
                .filteredOn(name -> !name.matches("tailwatch-.*|engine.jar|journal.jar"))
                .allMatch(name -> notice.contains(name.replace(".jar", "")));
        assertThat(libraries)
                .filteredOn(name -> name.startsWith("tailwatch-bundle"))
                .allMatch(feature::contains);
        assertThat(home.resolve("LICENSE")).isNotEmptyFile();
    }

    private static String runRelease(Path work, Object... arguments) throws Exception {
        ProcessBuilder builder = Processes.command(home.resolve("bin/tailwatch"), List.of(arguments))
                .directory(work.toFile());
        builder.environment().put("JAVA_OPTS", "-Xlog:class+load:file=classes.log::filecount=0");
        String output = Processes.output(builder);
        assertThat(Files.readAllLines(work.resolve("classes.log")))
                .filteredOn(Pattern.compile(NETWORK_CLASSES).asPredicate())
                .isEmpty();
        return output;
    }

    private static String runHost(Path framework, String symbolicName, String flag) throws Exception {
        String classPath = Stream.of(framework, home.resolve("tailwatch-dist.jar"), TARGET.resolve("test-classes"))
                .map(Path::toString)
                .collect(Collectors.joining(File.pathSeparator));
        String output = Processes.output(Processes.command(
                Processes.JAVA_HOME.resolve("bin/java"),
                Processes.JVM_FLAGS,
                flag,
                "-Dtailwatch.bundles=" + home.resolve("bundles"),
                "-cp",
                classPath,
                ContainerMain.class.getName(),
                HOST,
                folder.resolve(symbolicName)));
        assertThat(output.lines()).contains(symbolicName);
        return output;
    }

    /** With none of the JDK's own events. */
    private static String recordTo(Path recording) {
        return "-XX:StartFlightRecording:settings=none,filename=" + recording;
    }

    private static String resultOf(String output) {
        return output.lines()
                .filter(line -> line.startsWith("RESULT"))
                .findFirst()
                .orElse(output);
    }

    private static void edit(Path file, String pattern, String replacement) throws IOException {
        Files.writeString(file, Files.readString(file).replaceFirst(pattern, replacement));
    }
}
