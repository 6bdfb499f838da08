package org.tailwatch.models.jumps;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.tailwatch.models.volatility.ReturnRow;

class RecentReturnsTest {
    @Test
    void aCopyMadeNowAndThenHoldsEveryBarThatWasToBeKept() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            RecentReturns live = new RecentReturns(2, 8);
            RecentReturns copy = new RecentReturns(2, 8);
            ReturnRow row = new ReturnRow(2);
            long keepFrom = 0;
            for (int bar = 0; bar < 500; bar++) {
                row.logReturns()[1] = bar;
                Arrays.fill(row.spanBars(), bar % 7 == 0 ? 0 : 1);
                row.prepare();
                live.add(1_000L * bar, 0, row, keepFrom);
                if (random.nextInt(10) == 0) {
                    live.copyTo(copy);
                    assertThat(copy.series(keepFrom, bar + 1)[1])
                            .containsExactly(LongStream.rangeClosed(keepFrom, bar)
                                    .mapToDouble(kept -> kept % 7 == 0 ? Double.NaN : (double) kept)
                                    .toArray());
                    assertThat(copy.endTimesMs(keepFrom, bar + 1)).endsWith(1_000L * bar);
                }
                keepFrom = random.nextInt(15) == 0 ? bar : keepFrom;
            }
        }
    }
}
