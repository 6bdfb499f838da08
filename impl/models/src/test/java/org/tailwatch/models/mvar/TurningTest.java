package org.tailwatch.models.mvar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.models.contract.ReturnRow;

/** A direction that is turned a block at a time must end as one that took every row as it came. */
class TurningTest {
    private static final int WINDOW = 700;
    private static final int ROWS = 950;
    private static final double ALPHA = 0.05;

    private record Market(AdaptiveScales scales, Sectors sectors, int[][] members, Random random, double gapShare) {
        static Market of(int width, long seed, double gapShare) {
            AdaptiveScales scales = new AdaptiveScales(width, width, WINDOW, 0);
            scales.history().keepScales();
            int[][] members = IntStream.range(0, 3)
                    .mapToObj(k ->
                            IntStream.range(0, width).filter(i -> i % 4 == k).toArray())
                    .toArray(int[][]::new);
            return new Market(scales, new Sectors(width, List.of(members)), members, new Random(seed), gapShare);
        }

        int width() {
            return scales.next().length;
        }

        /** Some returns are 0, which makes ties, and one is too large for a ranked block. */
        void addRow() {
            ReturnRow row = new ReturnRow(width());
            double common = random.nextGaussian();
            for (int i = 0; i < width(); i++) {
                row.spanBars()[i] = random.nextDouble() < gapShare ? 0 : 1;
                row.logReturns()[i] = row.spanBars()[i] == 0 || random.nextInt(9) == 0
                        ? 0
                        : (scales.history().count() == 500 && i == 0 ? 9 : 1e-3) * (common + random.nextGaussian());
            }
            row.prepare();
            scales.add((int) (scales.history().count() % 78 * 5), row);
        }

        double[] positions() {
            return random.doubles(width(), -1, 2).toArray();
        }

        /** One or two positions reverse, close or open. */
        double[] near(double[] positions) {
            double[] near = positions.clone();
            random.ints(1 + random.nextInt(2), 0, width()).forEach(i -> near[i] = random.nextInt(3) - 1);
            return near;
        }

        List<LiveCutoff> cutoffs(StandardisedBars.Cursor history, Portfolio portfolio) {
            TailSpec spec = new TailSpec(TailSpec.Rule.FITTED, width(), WINDOW, ALPHA);
            return List.of(
                    new LiveMvar(spec, scales, history, new Projection(MathArrays.natural(width()))),
                    new LiveCutoff(spec, history, new BroadProjection(portfolio, 0.5)),
                    new LiveCutoff(spec, history, new GroupProjection(portfolio, sectors)));
        }

        ConditionalCutoffs conditional(StandardisedBars.Cursor history) {
            Projection[] givens = Stream.concat(
                            Stream.of(Projection.falling(0)), Stream.of(members).map(Projection::new))
                    .toArray(Projection[]::new);
            return new ConditionalCutoffs(
                    history, new Projection(MathArrays.natural(width())), givens, WINDOW, ALPHA, 8);
        }
    }

    @ParameterizedTest
    @CsvSource({"3,0", "5,0.3", "16,0", "16,0.02", "70,0", "70,0.02", "130,0.001"})
    void aTurnedTailIsOneThatWasAlwaysAimedThatWay(int width, double gapShare) {
        for (long seed = 0; seed < 6; seed++) {
            Market market = Market.of(width, seed, gapShare);
            StandardisedBars.Cursor history =
                    market.scales().history().newCursor().onLane();
            double[] wanted = market.positions();
            double[] first = seed % 3 == 0 ? market.positions() : market.near(wanted);
            Portfolio steady = new Portfolio(wanted);
            Portfolio traded = new Portfolio(first);
            List<LiveCutoff> always = market.cutoffs(history, steady);
            List<LiveCutoff> turned = market.cutoffs(history, traded);
            ConditionalCutoffs alwaysGiven = market.conditional(history);
            ConditionalCutoffs turnedGiven = market.conditional(history);
            always.forEach(model -> model.aim(steady));
            turned.forEach(model -> model.aim(traded));
            alwaysGiven.rebuild(wanted, 0);
            turnedGiven.rebuild(first, 0);
            for (int row = 0; row < ROWS + WINDOW; row++) {
                market.addRow();
                history.advance();
                Stream.concat(always.stream(), turned.stream()).forEach(LiveCutoff::catchUp);
                alwaysGiven.add(row);
                turnedGiven.add(row);
                if (row == ROWS) {
                    traded.positions().set(wanted);
                    turned.forEach(model -> model.aim(traded));
                    turnedGiven.turn(wanted, 0);
                }
                if (row >= ROWS) {
                    assertThat(figuresOf(turned, turnedGiven, steady))
                            .as("seed %d, row %d", seed, row)
                            .containsExactly(figuresOf(always, alwaysGiven, steady), within(1e-9));
                }
            }
        }
    }

    private static double[] figuresOf(List<LiveCutoff> cutoffs, ConditionalCutoffs given, Portfolio portfolio) {
        LiveMvar paper = (LiveMvar) cutoffs.get(0);
        paper.price(portfolio.positions(), 0);
        DoubleStream.Builder figures =
                DoubleStream.builder().add(paper.meanLoss()).add(given.plain().cutoff());
        cutoffs.forEach(model -> figures.add(model.cutoff()).add(model.expectedTailCount()));
        for (int k = 0; k < 4; k++) {
            figures.add(given.tail(k).conditionalCutoff()).add(given.tail(k).expectedTailCount());
        }
        return figures.build().toArray();
    }
}
