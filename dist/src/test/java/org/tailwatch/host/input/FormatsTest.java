package org.tailwatch.host.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.host.Main;

/** Parquet files and workbooks that other programs wrote, against CSV of the same prices; and archives that are unsound. */
class FormatsTest extends ReaderTest {
    private static final String NEW_YORK = "--zone=America/New_York";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "none",
                "snappy",
                "gzip",
                "zstd",
                "lz4",
                "brotli",
                "version2",
                "int96",
                "float32",
                "decimals",
                "fastparquet",
                "polars-long",
                "two-levels"
            })
    void parquetWithAZoneNeedsNoOption(String kind) {
        Path file = fixture("zoned-" + kind + ".parquet");
        assertThat(rows(file)).hasSize(40).isEqualTo(rows(fixture("bars.csv")));
        assertThat(symbols(file)).containsExactly("AAA", "Nestlé", "7203");
        assertThat(err.toString()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "instants-duckdb.parquet",
                "instants-nanoseconds.parquet",
                "local-pandas.parquet",
                "local-date-and-time.parquet",
                "local-openpyxl.xlsx",
                "local-xlsxwriter-long.xlsx",
                "local-merged-headings.xlsx",
                "local-1904-titled.xlsx",
                "desk.xlsx"
            })
    void timesWithNoZoneTakeTheOneGiven(String name) {
        assertThat(rows(fixture(name), NEW_YORK)).isEqualTo(rows(fixture("bars.csv")));
        assertThat(symbols(fixture(name))).containsExactly("AAA", "Nestlé", "7203");
    }

    @Test
    void daysKeepTheirDates() {
        Path csv = fixture("daily.csv");
        assertThat(rows(fixture("daily-dates.parquet"))).isEqualTo(rows(csv));
        assertThat(rows(fixture("daily-tokyo.parquet"))).isEqualTo(rows(csv, "--zone=Asia/Tokyo"));
    }

    @Test
    void sheetsThatEachHoldPricesAreJoinedOnceTheyAreNamed() {
        Path book = fixture("sheet-each.xlsx");
        assertThat(refusal(book)).contains("'AAA', 'Nestlé', '7203'", "--sheet NAME for each");
        assertThat(refusal(book, "--sheet=BBB")).contains("no sheet is named 'BBB'");
        Object[] all = {book, "--sheet=AAA", "--sheet=Nestlé", "--sheet=7203"};
        assertThat(rows(all)).isEqualTo(rows(fixture("daily.csv")));
        assertThat(symbols(all)).containsExactly("AAA", "Nestlé", "7203");
        assertThat(inspect(fixture("desk.xlsx")).get("files").toString()).contains("\"sheet\":\"Prices\"");
        assertThat(err.toString()).contains("the sheet 'Prices' is read, and not 'Notes'");
    }

    @Test
    void aFileThatIsCutShortOrDamagedSaysSo() throws IOException {
        for (String name : List.of("zoned-snappy.parquet", "desk.xlsx")) {
            byte[] whole = Files.readAllBytes(fixture(name));
            assertThat(refusal(Files.write(folder.resolve(name), Arrays.copyOf(whole, whole.length / 2))))
                    .contains(name, "cut short");
        }
        byte[] summed = Files.readAllBytes(fixture("zoned-version2.parquet"));
        summed[300] ^= 1;
        assertThat(refusal(Files.write(folder.resolve("flipped.parquet"), summed)))
                .contains("damaged");
    }

    @Test
    void whatUnpacksBeyondTheLimitIsRefusedEvenIfItUnderstatesItsSize() throws IOException {
        assertThat(refusal(fixture("bomb.parquet"))).contains("unpacks beyond the limit, which is 100 MB");
        Path gzip = folder.resolve("bomb.csv.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(gzip))) {
            fillWithLineEnds(out);
        }
        assertThat(refusal(gzip)).contains("unpacks beyond the limit");
        Path book = folder.resolve("bomb.xlsx");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(book))) {
            out.putNextEntry(new ZipEntry("xl/workbook.xml"));
            fillWithLineEnds(out);
        }
        assertThat(refusal(book)).contains("unpacks beyond the limit");
        byte[] bytes = Files.readAllBytes(book);
        int statedSizeAt = new String(bytes, ISO_8859_1).lastIndexOf("PK\1\2") + 24;
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(statedSizeAt, 1000);
        assertThat(refusal(Files.write(book, bytes))).contains("beyond the size that it states");
    }

    @Test
    void csvNeedsNeitherLibrary() throws IOException, ReflectiveOperationException {
        List<URL> others = new ArrayList<>();
        String[] all = System.getProperty("java.class.path").split(File.pathSeparator, -1);
        for (String entry : all) {
            if (!entry.matches(".*(parquet|fastexcel|aircompressor|brotli)[^/\\\\]*[/\\\\].*\\.jar")) {
                others.add(Path.of(entry).toUri().toURL());
            }
        }
        assertThat(others).hasSizeLessThan(all.length - 3);
        try (URLClassLoader loader =
                new URLClassLoader(others.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            String[] arguments = {"inspect", fixture("bars.csv").toString()};
            assertThat(loader.loadClass(Main.class.getName())
                            .getMethod("run", String[].class, PrintWriter.class, PrintWriter.class)
                            .invoke(null, arguments, new PrintWriter(Writer.nullWriter()), new PrintWriter(err)))
                    .as(err::toString)
                    .isEqualTo(0);
        }
    }

    private static void fillWithLineEnds(OutputStream out) throws IOException {
        byte[] megabyte = "\n".repeat(1_000_000).getBytes(ISO_8859_1);
        for (int i = 0; i < 101; i++) {
            out.write(megabyte);
        }
    }
}
