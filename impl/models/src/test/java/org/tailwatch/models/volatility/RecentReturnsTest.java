package org.tailwatch.models.volatility;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.tailwatch.models.contract.ReturnRow;

class RecentReturnsTest {
    @Test
    void aCopyMadeNowAndThenHoldsTheClosedDayWhateverItsLength() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            RecentReturns live = new RecentReturns(2, 8);
            RecentReturns copy = new RecentReturns(2, 8);
            ReturnRow row = new ReturnRow(2);
            int closedFrom = 0;
            int closedTo = 0;
            for (int bar = 0; bar < 500; bar++) {
                row.logReturns()[1] = bar;
                Arrays.fill(row.spanBars(), bar % 7 == 0 ? 0 : 1);
                row.prepare();
                live.add(1_000L * bar, 0, row);
                if (random.nextInt(15) == 0) {
                    live.closeDay();
                    closedFrom = closedTo;
                    closedTo = bar + 1;
                }
                if (random.nextInt(10) == 0) {
                    live.copyTo(copy);
                    assertThat(copy.closedDay()[1])
                            .isEqualTo(IntStream.range(closedFrom, closedTo)
                                    .mapToDouble(kept -> kept % 7 == 0 ? Double.NaN : kept)
                                    .toArray());
                    assertThat(copy.closedDayEndTimesMs())
                            .isEqualTo(LongStream.range(closedFrom, closedTo)
                                    .map(kept -> 1_000 * kept)
                                    .toArray());
                }
            }
        }
    }
}
