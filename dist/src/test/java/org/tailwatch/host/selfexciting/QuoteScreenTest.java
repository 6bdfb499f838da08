package org.tailwatch.host.selfexciting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailwatch.analytics.selfexciting.ModelOptionService;
import org.tailwatch.host.input.QuoteFile;
import org.tailwatch.host.selfexciting.QuoteScreen.Cause;
import org.tailwatch.host.table.Hints;
import org.tailwatch.host.table.TableFile;

/** The chains are Black and Scholes's, at a rate of 4%, a dividend of 1.5% and a volatility of 20%. */
class QuoteScreenTest {
    private static final LocalDate DATE = LocalDate.of(2020, 1, 2);
    private static final NormalDistribution NORMAL = new NormalDistribution();

    private final List<String> rows = new ArrayList<>(List.of("date,expiry,type,strike,spot,price,rate,dividend"));

    @TempDir
    Path folder;

    @Test
    void parityGivesTheForwardAndTheRateThroughNoiseAndStaleQuotes() throws IOException {
        Random noise = new Random(1);
        for (int strike = 70; strike <= 130; strike++) {
            double stale = strike % 10 == 0 ? 3 : 0;
            add(365, "call", strike, price(365, "call", strike) + stale + 0.01 * noise.nextGaussian(), ",");
            add(365, "put", strike, price(365, "put", strike), ",");
        }
        Forward forward = screen().usable().get(0).forward();
        assertThat(forward.source()).isEqualTo(Forward.Source.PARITY);
        assertThat(forward.price()).isCloseTo(forward(365), within(0.02));
        assertThat(forward.rate()).isCloseTo(0.04, within(5e-4));
    }

    @Test
    void anExpiryWithoutPairsTakesItsForwardFromTheOthers() throws IOException {
        addPairs(30);
        addPairs(180);
        for (int days : new int[] {10, 90, 300, 700}) {
            add(days, "put", 98, price(days, "put", 98), ",");
        }
        QuoteScreen screen = screen();
        assertThat(screen.usable())
                .allSatisfy(quote -> assertThat(quote.volatility()).isCloseTo(0.2, within(1e-6)))
                .filteredOn(quote -> quote.forward().source() == Forward.Source.INTERPOLATED)
                .extracting(UsableQuote::days)
                .containsExactly(10L, 90L, 300L);
        assertThat(screen.leftOut().get(Cause.NO_FORWARD)).hasSize(1);
    }

    @Test
    void aStatedRateAndDividendOverruleParity() throws IOException {
        addPairs(365);
        add(365, "put", 80, 1, "0.1,0.02");
        Forward forward = screen().usable().get(0).forward();
        assertThat(forward.price()).isCloseTo(100 * Math.exp(0.08), within(1e-9));
        assertThat(forward.rate()).isEqualTo(0.1);
    }

    @Test
    void withNoPairsOrAnAbsurdOneTheSpotServes() throws IOException {
        add(30, "put", 100, 2, ",");
        add(30, "call", 100, 40, ",");
        assertThat(screen().usable().get(0).forward()).isEqualTo(new Forward(100, 0, Forward.Source.ASSUMED));
    }

    @Test
    void eachUnusableQuoteIsCountedUnderItsCause() throws IOException {
        addPairs(90);
        rows.add("2020-01-03,2020-02-03,put,100,100,2,,");
        add(0, "put", 100, 2, ",");
        add(90, "put", 60, 0, ",");
        rows.add(DATE + "," + DATE.plusDays(90) + ",put,61,100,,,");
        rows.add(rows.get(1));
        add(90, "call", 50, 40, ",");
        add(90, "put", 97, 2 * price(90, "put", 97), ",");
        QuoteScreen screen = screen();
        assertThat(screen.leftOut().entrySet().stream()
                        .collect(Collectors.toMap(
                                Map.Entry::getKey, entry -> entry.getValue().size())))
                .isEqualTo(Map.of(
                        Cause.NO_RETURN, 1,
                        Cause.BAD_EXPIRY, 1,
                        Cause.NO_PRICE, 2,
                        Cause.REPEATED, 1,
                        Cause.BEYOND_BOUNDS, 1,
                        Cause.IN_THE_MONEY, 11,
                        Cause.OFF_SMILE, 1));
        assertThat(screen.usable()).hasSize(11).allMatch(UsableQuote::isOutOfTheMoney);
    }

    @Test
    void aRateInPercentIsRefusedWithItsRow() {
        add(30, "put", 100, 2, "4,");
        assertThatThrownBy(this::screen).hasMessageContaining("row 2").hasMessageContaining("such as 0.04");
    }

    private QuoteScreen screen() throws IOException {
        return new QuoteScreen(
                new ModelOptionService(),
                QuoteFile.read(
                        TableFile.of(Files.write(folder.resolve("quotes.csv"), rows), Hints.NONE, warning -> {})),
                Set.of(DATE));
    }

    private void addPairs(int days) {
        for (int strike = 90; strike <= 110; strike += 2) {
            add(days, "call", strike, price(days, "call", strike), ",");
            add(days, "put", strike, price(days, "put", strike), ",");
        }
    }

    private void add(int days, String type, int strike, double price, String rateAndDividend) {
        rows.add(
                DATE + "," + DATE.plusDays(days) + "," + type + "," + strike + ",100," + price + "," + rateAndDividend);
    }

    private static double forward(int days) {
        return 100 * Math.exp(0.025 * days / 365);
    }

    private static double price(int days, String type, int strike) {
        double deviation = 0.2 * Math.sqrt(days / 365.0);
        double score = Math.log(forward(days) / strike) / deviation + deviation / 2;
        double call = forward(days) * NORMAL.cumulativeProbability(score)
                - strike * NORMAL.cumulativeProbability(score - deviation);
        return Math.exp(-0.04 * days / 365) * (type.equals("call") ? call : call - forward(days) + strike);
    }
}
