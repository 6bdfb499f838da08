package org.tailwatch.host.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExtremesTest {
    @ParameterizedTest
    @ValueSource(ints = {90, 5_000, 300_000})
    void everySpikeAndGapSurvivesInBoundedRoom(int rows) {
        Random random = new Random(rows);
        Extremes extremes = new Extremes(2, 100);
        List<Long> special = new ArrayList<>();
        for (long row = 0; row < rows; row++) {
            boolean isSpecial = row % (rows / 10) == 5;
            extremes.add(
                    1_000 * row,
                    isSpecial
                            ? (special.size() % 3 == 0 ? Double.NaN : special.size() % 3 == 1 ? 9 : -9)
                            : random.nextDouble(),
                    random.nextDouble());
            if (isSpecial) {
                special.add(row);
            }
        }
        assertThat(
                        JsonParser.parseString(new Gson().toJson(extremes))
                                .getAsJsonArray()
                                .get(0)
                                .getAsJsonArray()
                                .asList()
                                .stream()
                                .map(JsonElement::getAsLong))
                .isSorted()
                .containsAll(special)
                .hasSizeBetween(90, 500);
    }
}
