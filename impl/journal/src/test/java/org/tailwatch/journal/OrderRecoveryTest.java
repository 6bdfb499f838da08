package org.tailwatch.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Order;
import org.tailwatch.api.Signal;
import org.tailwatch.api.TradeCheck;

class OrderRecoveryTest extends JournalFixture {
    private static final long FOR_EVER = Long.MAX_VALUE;

    private final List<String> told = new ArrayList<>();

    /** Every kind of event, with the book closed and opened again after each in one run, and never in the other. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void aBookThatRestartsAgainAndAgainEndsAsAnUnbrokenOne(int seed) {
        List<String> unbroken = run(seed, step -> false);
        folder = root.resolve("second");

        assertThat(run(seed, step -> step % 23 == 0))
                .isEqualTo(unbroken)
                .anyMatch(line -> line.contains("feed_silent"))
                .anyMatch(line -> line.contains("REDUCING"));
        assertThat(verify().differences()).isEmpty();
        assertThat(verify().notes()).isEmpty();
        assertThat(verify().snapshotsChecked()).isPositive();
        assertThat(verify().signalsChecked()).isGreaterThan(10);
    }

    @Test
    void theJournalHasTheTrailOfWhoDidWhatAndWhy() {
        try (DirectBook book = openLimited()) {
            feed(book, 2);
            book.setLimits(
                    config("limit.gross.metric=gross_exposure", "limit.gross.breach=5e6"),
                    "head of risk",
                    "the yearly review");
            book.raise("gross", 6e6, 9 * BAR_MS, "head of desk", "an auction");
            book.acknowledge("gross", "head of risk", "seen");
            book.check(new Order().set(7, 0).amount("A", 5).holdUntil(FOR_EVER));
            book.fill(new Order().set(7, 0).amount("A", 2), this);
            book.cancel(7);
        }

        List<String> trail = new ArrayList<>();
        engine.journalService().dump(folder, entry -> trail.add(entry.kind() + " " + entry.fields()));
        assertThat(trail)
                .endsWith(
                        "limits {keys={limit.gross.breach=5e6, limit.gross.metric=gross_exposure}}",
                        "note {who=head of risk, why=the yearly review, afterBarMs=600000}",
                        "raise {limit=gross, breach=6000000.0, untilMs=2700000, who=head of desk, why=an auction, afterBarMs=600000}",
                        "acknowledge {limit=gross, who=head of risk, why=seen, afterBarMs=600000}",
                        "order {id=7, timeMs=0, untilMs=" + FOR_EVER + ", legs=[{amount=5.0, symbol=A}]}",
                        "position {symbol=A, change=2.0, timeMs=0, order=7}",
                        "cancel {id=7}");
    }

    @Override
    public void onSignal(Signal signal) {
        told.add(signal.id() + " " + signal.kind() + " " + signal.endTimeMs() + " " + signal.value());
    }

    private DirectBook openLimited() {
        return open(
                "journal.snapshot.bars=10",
                "hours=00:00-24:00",
                "week=Mon-Sun",
                "limit.gross.metric=gross_exposure",
                "limit.gross.breach=3e6",
                "limit.gross.latch=true");
    }

    private List<String> run(int seed, IntPredicate restartsAt) {
        told.clear();
        Random random = new Random(seed);
        DirectBook book = openLimited();
        long bars = 0;
        for (int step = 1; step <= 400; step++) {
            long nowMs = bars * BAR_MS;
            Order order = new Order()
                    .set(step, nowMs)
                    .amount("A", 4e5 * random.nextGaussian())
                    .quantity("B", 1e3 * random.nextGaussian());
            List<Order> open = book.openOrders();
            switch (random.nextInt(10)) {
                case 0, 1 ->
                    told.add(String.valueOf(book.onBar(bar(bars++), this).valueOr("limit_gross_state", -1)));
                case 2, 3 -> {
                    TradeCheck check = book.check(order.holdUntil(nowMs + random.nextInt(9) * BAR_MS));
                    told.add(check.status() + " " + check.verdict() + " " + check.useOr(-1));
                }
                case 4 -> {
                    for (Order each : open) {
                        book.fill(new Order().set(each.id(), nowMs).amount("A", each.size(0) / 2), this);
                    }
                }
                case 5 -> told.add(book.cancel(step - random.nextInt(9)).name());
                case 6 -> book.advanceTo(nowMs + random.nextInt(4) * BAR_MS, this);
                case 7 -> book.acknowledge("gross", "risk", "seen");
                case 8 -> book.raise("gross", 4e6, nowMs + BAR_MS, "risk", "for a bar");
                default -> {
                    book.beginBatch(nowMs);
                    book.setPosition("A", 2e6 * random.nextGaussian());
                }
            }
            // A command waits for the next call.
            book.pollFits(this);
            if (restartsAt.test(step)) {
                book.close();
                book = openLimited();
            }
        }
        book.close();
        return List.copyOf(told);
    }
}
