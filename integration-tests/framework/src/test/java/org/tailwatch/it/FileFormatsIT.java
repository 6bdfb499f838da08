package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the readers make of a file reaches the readings. */
class FileFormatsIT {
    private static final Path TABLES = Cli.ROOT.resolve("dist/src/test/resources/tables");

    @TempDir
    Path folder;

    @Test
    void csvParquetAndAWorkbookGiveTheSameReadings() throws IOException {
        Path positions = Files.writeString(
                folder.resolve("held.csv"),
                "time;symbol;position\n07.03.2025 15:00;aaa;75.000,00\n10.03.2025 10:00;7203;-250,125");
        String expected = readings(TABLES.resolve("bars.csv"), positions);
        assertThat(lastExposure()).isEqualTo(1_075_250.125);
        Path desk = TABLES.resolve("desk.xlsx");
        assertThat(readings(TABLES.resolve("instants-duckdb.parquet"), desk)).isEqualTo(expected);
        assertThat(readings(desk, desk)).isEqualTo(expected);
    }

    @Test
    void aSymbolMayHaveSpacesAndAnEqualsSign() throws IOException {
        Path prices =
                Files.writeString(folder.resolve("p.csv"), "time,7203 JT Equity,ES=F\n2025-01-06,1,2\n2025-01-07,1,2");
        Path book = Files.writeString(folder.resolve("b.properties"), "\uFEFFposition.7203 JT Equity=4000");
        Cli.json("replay", prices, "--book", book, "--set", "position.ES=F=300", "--out", folder);
        assertThat(lastExposure()).isEqualTo(4300);
    }

    private String readings(Path prices, Path positions) throws IOException {
        Cli.json("replay", prices, "--zone=America/New_York", "--positions", positions, "--out", folder);
        return Files.readString(folder.resolve("readings.csv"));
    }

    private double lastExposure() throws IOException {
        List<NamedCsvRecord> rows = Cli.rows(folder.resolve("readings.csv"));
        return Double.parseDouble(rows.get(rows.size() - 1).getField("gross_exposure"));
    }
}
