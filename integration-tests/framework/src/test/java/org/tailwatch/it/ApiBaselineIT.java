package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import aQute.bnd.service.diff.Delta;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Sets today's API against a released jar, by OSGi's rules. {@code -Dreleased.api=FILE} names another. */
class ApiBaselineIT {
    private static final Path RELEASED = Path.of(System.getProperty("released.api"));
    private static final Path TODAY = Bundles.jar("tailwatch-api");

    @Test
    void nothingReleasedIsBrokenAndEveryChangedPackageHasANewVersion() throws Exception {
        assertThat(compare(TODAY, RELEASED)).isNotEmpty().allSatisfy(info -> {
            assertThat(info.packageDiff.getDelta()).as(info.packageName).isNotIn(Delta.MAJOR, Delta.REMOVED);
            assertThat(info.mismatch)
                    .as(info.packageName + " should be at " + info.suggestedVersion)
                    .isFalse();
        });
    }

    @Test
    void aTypeThatHasGoneIsNoticed() throws Exception {
        try (Jar broken = new Jar(TODAY.toFile());
                Jar released = new Jar(RELEASED.toFile())) {
            broken.remove("org/tailwatch/api/mvar/MvarService.class");
            assertThat(compare(broken, released))
                    .anyMatch(info -> info.mismatch && info.packageDiff.getDelta() == Delta.MAJOR);
        }
    }

    private static Set<Baseline.Info> compare(Path newer, Path older) throws Exception {
        try (Jar newJar = new Jar(newer.toFile());
                Jar oldJar = new Jar(older.toFile())) {
            return compare(newJar, oldJar);
        }
    }

    private static Set<Baseline.Info> compare(Jar newer, Jar older) throws Exception {
        try (Processor reporter = new Processor()) {
            return new Baseline(reporter, new DiffPluginImpl()).baseline(newer, older, null);
        }
    }
}
