package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;

/** What the archive gives a developer: a class path, a Maven repository, an OSGi index and a bill of materials. */
@Timeout(60)
class LibraryIT {
    private static final Path TEST_CLASSES = Cli.ROOT.resolve("integration-tests/framework/target/test-classes");

    @TempDir
    static Path folder;

    static Path home;

    @BeforeAll
    static void unpack() throws Exception {
        home = Archive.unpackInto(folder);
    }

    @Test
    void oneFolderIsTheWholeClassPathOfAHostWithAJournal() throws Exception {
        String classPath = home.resolve("embedded") + File.separator + "*" + File.pathSeparator + TEST_CLASSES;
        assertThat(Processes.output(java(
                        Processes.JVM_FLAGS, "-cp", classPath, PlainHost.class.getName(), folder.resolve("journal"))))
                .contains("bars=50 errors=0 journal=true");
    }

    @Test
    void theSameJarsAreModulesAndAMissingFlagNamesTheModuleThatNeedsIt() throws Exception {
        List<Object> asModules = List.of(
                "-p",
                home.resolve("embedded"),
                "--add-modules=org.tailwatch.embedded",
                "-cp",
                TEST_CLASSES,
                PlainHost.class.getName());
        String flag = "--add-exports=java.base/jdk.internal.misc=org.agrona";
        assertThat(Processes.run(java(asModules)).output()).contains("Add the JVM flag " + flag);
        assertThat(Processes.output(java(flag, asModules))).contains("bars=50 errors=0");
    }

    @Test
    void theRepositoryHasEveryJarOfTheBomWithItsSourcesAndAModuleNameOfItsOwn() throws IOException {
        List<String> artifacts = Pattern.compile("<dependency>.*?<artifactId>(.*?)<", Pattern.DOTALL)
                .matcher(Files.readString(published("tailwatch-bom", ".pom")))
                .results()
                .map(found -> found.group(1))
                .toList();
        assertThat(jarsIn(home.resolve("repository")))
                .containsExactlyInAnyOrderElementsOf(artifacts.stream()
                        .map(artifact -> published(artifact, ".jar"))
                        .toList());
        List<String> modules = new ArrayList<>();
        for (String artifact : artifacts) {
            assertThat(published(artifact, ".pom.sha1")).isNotEmptyFile();
            assertThat(entriesOf(published(artifact, "-sources.jar"))).anyMatch(name -> name.endsWith(".java"));
            ModuleFinder.of(published(artifact, ".jar"))
                    .findAll()
                    .forEach(module -> modules.add(module.descriptor().name()));
        }
        assertThat(modules).doesNotHaveDuplicates().allMatch(name -> name.startsWith("org.tailwatch."));
        Map.of("api", "Engine", "engine", "EmbeddedEngine", "embedded", "Services", "prometheus", "TailwatchCollector")
                .forEach((part, type) -> assertThat(entriesOf(published("tailwatch-" + part, "-javadoc.jar")))
                        .contains("org/tailwatch/" + part + "/" + type + ".html"));
    }

    @Test
    void theIndexHasEveryBundleWithItsHashWhereverTheArchiveIsUnpacked() throws Exception {
        Document index = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(home.resolve("index.xml").toFile());
        XPath paths = XPathFactory.newInstance().newXPath();
        for (Path bundle : jarsIn(home.resolve("bundles"))) {
            String hash = "//capability[attribute/@value='bundles/" + bundle.getFileName()
                    + "']/attribute[@name='osgi.content']/@value";
            assertThat(paths.evaluate(hash, index)).as(hash).isEqualToIgnoringCase(sha256(Files.readAllBytes(bundle)));
        }
    }

    @Test
    void theBillOfMaterialsHasTheHashOfEveryJarAndOfNoOther() throws Exception {
        assumeFalse(Boolean.getBoolean("tailwatch.offline"), "skipped: Maven leaves CycloneDX out when it is offline");
        Map<String, String> shipped = new HashMap<>();
        for (Path jar : jarsIn(home)) {
            shipped.put(sha256(Files.readAllBytes(jar)), jar.toString());
            try (JarFile entries = new JarFile(jar.toFile())) {
                for (JarEntry inner : entries.stream()
                        .filter(entry -> entry.getName().endsWith(".jar"))
                        .toList()) {
                    shipped.put(sha256(entries.getInputStream(inner).readAllBytes()), jar + "!" + inner);
                }
            }
        }
        JsonObject bill = JsonParser.parseString(Files.readString(home.resolve("bom.cdx.json")))
                .getAsJsonObject();
        for (JsonElement component : bill.getAsJsonArray("components")) {
            JsonObject fields = component.getAsJsonObject();
            assertThat(fields.getAsJsonArray("hashes"))
                    .as("%s is in the archive", fields.get("purl"))
                    .anyMatch(hash ->
                            shipped.remove(hash.getAsJsonObject().get("content").getAsString()) != null);
        }
        assertThat(shipped.values()).as("jars that are not listed").isEmpty();
    }

    private static ProcessBuilder java(Object... arguments) {
        return Processes.command(Stream.concat(
                        Stream.of(Processes.JAVA_HOME.resolve("bin/java"), "-XX:TieredStopAtLevel=1"),
                        Stream.of(arguments))
                .toArray());
    }

    private static Path published(String artifact, String ending) {
        return home.resolve(String.join(
                "/", "repository/org/tailwatch", artifact, Archive.VERSION, artifact + "-" + Archive.VERSION + ending));
    }

    /** Those with classes. */
    private static List<Path> jarsIn(Path top) throws IOException {
        try (Stream<Path> files = Files.walk(top)) {
            return files.filter(file -> file.toString().matches(".*(?<!-sources|-javadoc)\\.jar"))
                    .toList();
        }
    }

    private static List<String> entriesOf(Path jar) {
        try (JarFile entries = new JarFile(jar.toFile())) {
            return entries.stream().map(JarEntry::getName).toList();
        } catch (IOException e) {
            throw new AssertionError(jar + " cannot be read", e);
        }
    }

    private static String sha256(byte[] content) throws Exception {
        return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(content));
    }
}
