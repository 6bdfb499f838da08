package org.tailwatch.host.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BookFileTest extends ReaderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            position.7203 JT Equity=4000       | position.7203 JT Equity
            position.7203\\ JT\\ Equity=4000   | position.7203 JT Equity
            quantity.ES=F = 4000               | quantity.ES=F
            multiplier.ES\\=F=4000             | multiplier.ES=F
            position.NYSE:IBM=4000             | position.NYSE:IBM
            position.トヨタ=4000                | position.トヨタ
            """)
    void aSymbolNeedsNoBackslashesInAFileOrAnOption(String line, String key) throws IOException {
        assertThat(keys("--book=" + write("b.properties", line))).containsEntry(key, "4000");
        assertThat(keys("--set=" + line)).containsEntry(key, "4000");
    }

    @Test
    void whatPropertiesFilesAlwaysAllowedMeansTheSame() throws IOException {
        Path book = write(
                "b.properties",
                "# note\\~position.BRK A: 1~position.BRK B=2~position.C 3~  position.D = 4\\~  5~rate.EUR=AAA~"
                        + "limit.x.metric=har_ES=F~note=a\\~position.E F=6");
        assertThat(BookFile.read(book, warning -> {}))
                .isEqualTo(Map.of(
                        "name",
                        "b",
                        "position.BRK A",
                        "1",
                        "position.BRK B",
                        "2",
                        "position.C",
                        "3",
                        "position.D",
                        "45",
                        "rate.EUR",
                        "AAA",
                        "limit.x.metric",
                        "har_ES=F",
                        "note",
                        "aposition.E F=6"));
        assertThat(KeyLines.ofOption("desk:position.ES=F=1")).isEqualTo(new Setting("desk:position.ES=F", "1"));
        assertThat(KeyLines.ofOption("symbols=ES=F,NQ=F")).isEqualTo(new Setting("symbols", "ES=F,NQ=F"));
        assertThat(refusal(fixture("bars.csv"), "--set=zone")).contains("KEY=VALUE");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aByteOrderMarkAndAnAccentApartFindTheColumn(String encoding) throws IOException {
        Path book = Files.writeString(
                folder.resolve("b.properties"), "\uFEFFposition.Nestle\u0301=5\r\n", Charset.forName(encoding));
        assertThat(keys("--book=" + book))
                .containsEntry("position.Nestlé", "5")
                .containsEntry("symbols", "AAA,Nestlé,7203");
    }

    @Test
    void aFileFromAnOldEditorIsReadWithAWarning() throws IOException {
        Path book =
                Files.writeString(folder.resolve("b.properties"), "position.Nestlé=5", Charset.forName("windows-1252"));
        assertThat(keys("--book=" + book)).containsEntry("position.Nestlé", "5");
        assertThat(err.toString()).contains("save it as UTF-8");
    }

    private Map<String, String> keys(String option) {
        try (PriceInput input = options(fixture("bars.csv"), option).open()) {
            return input.keys();
        }
    }
}
