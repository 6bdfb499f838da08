package org.tailwatch.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.journal.JournalService;

class ServicesTest {
    private static final Path API_SOURCES = Path.of("../api/src/main/java");

    @Test
    void everyTypedServiceOfTheApiIsThere() throws IOException, ClassNotFoundException {
        List<String> names;
        try (Stream<Path> files = Files.walk(API_SOURCES)) {
            names = files.map(file -> API_SOURCES.relativize(file).toString())
                    .filter(file -> file.endsWith("Service.java"))
                    .map(file -> file.replace(".java", "").replaceAll("[/\\\\]", "."))
                    .filter(name -> !name.equals(JournalService.class.getName()))
                    .toList();
        }
        assertThat(names).isNotEmpty();
        for (String name : names) {
            Class<?> service = Class.forName(name);
            assertThat(Services.typed(service)).isInstanceOf(service);
        }
    }

    @Test
    void whatIsMissingIsNamedBesideWhatIsThere() {
        assertThat(Services.analytic("har").name()).isEqualTo("har");
        assertThatThrownBy(() -> Services.analytic("garch"))
                .isInstanceOf(ConfigException.class)
                .hasMessageContainingAll("'garch'", "[breaks, har, multijump, mvar, selfexciting, var]");
        assertThatThrownBy(() -> Services.typed(JournalService.class))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining("JournalService");
    }
}
