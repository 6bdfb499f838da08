package org.tailwatch.host.output;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CsvFileTest {
    @Test
    void anotherReaderGetsBackEveryCellAcrossManyBlocks(@TempDir Path folder) throws IOException {
        List<String> texts = List.of("#first", "a,b", "say \"so\"", "two\nlines", "", "日本😀", "x".repeat(40_000));
        Random random = new Random(1);
        double[] numbers = new double[40];
        List<List<String>> expected = new ArrayList<>();
        try (CsvFile csv = new CsvFile(folder.resolve("a.csv"))) {
            for (int row = 0; row < 3_000; row++) {
                List<String> cells = new ArrayList<>(List.of(texts.get(row < 70 ? row % texts.size() : 0)));
                csv.text(cells.get(0));
                // Most numbers are those of the row before.
                random.ints(5, 0, numbers.length)
                        .forEach(k -> numbers[k] =
                                k % 9 == 0 ? Double.NaN : Math.scalb(random.nextGaussian(), random.nextInt(120) - 60));
                for (double number : numbers) {
                    csv.number(number);
                    cells.add(Double.isNaN(number) ? "" : Decimals.format(number, 12));
                }
                csv.endRow();
                expected.add(cells);
            }
            csv.commit();
        }
        try (CsvReader<CsvRecord> reader =
                CsvReader.builder().commentStrategy(CommentStrategy.SKIP).ofCsvRecord(folder.resolve("a.csv"))) {
            assertThat(reader.stream().map(CsvRecord::getFields).toList()).isEqualTo(expected);
        }
    }
}
