package org.tailwatch.host.replay;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Order;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.TradeCheck;
import org.tailwatch.api.Verdict;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.input.ChangeClock;
import org.tailwatch.host.input.FileOrder;
import org.tailwatch.host.input.Moment;
import org.tailwatch.host.input.PriceInput;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.CsvFile;

/** Hands a replay's orders over as they fall due, and writes what the limits said of them. */
final class OrderChecks {
    /** One row of checks.csv. */
    record Answer(
            FileOrder order,
            Verdict verdict,
            String limit,
            double use,
            double allowedShare,
            String limitBook,
            double useBefore,
            String status) {}

    private final List<FileOrder> orders;
    private final @Nullable Answer[] answers;
    private final ChangeClock clock;
    private final Refusals refusals;
    private int next;
    private int unanswered;

    /** It leaves out the orders of the days that the replay does not cover. */
    OrderChecks(List<FileOrder> all, PriceInput input, ChangeClock clock, Refusals refusals) {
        this.clock = clock;
        this.refusals = refusals;
        orders = all.stream()
                .filter(order -> !clock.tradingDayOf(order.moment()).isBefore(input.from())
                        && !clock.tradingDayOf(order.moment()).isAfter(input.to()))
                .toList();
        answers = new Answer[orders.size()];
    }

    /** Checks are not journalled, and a recovered book cannot go back to their time. It returns how many there are. */
    int passOverUntil(long recoveredBarEndMs) {
        while (next < orders.size() && clock.bears(orders.get(next).moment(), recoveredBarEndMs, 0)) {
            answers[next] = unchecked(orders.get(next), "before_journal_end");
            next++;
        }
        return next;
    }

    /** Offers the orders that are due, and returns how many. The offer takes the name of a book, and waits for room. */
    int offerDue(Predicate<Moment> isDue, BiFunction<String, Order, Optional<PositionStatus>> offer) {
        int first = next;
        for (; next < orders.size() && isDue.test(orders.get(next).moment()); next++) {
            FileOrder rows = orders.get(next);
            Order order = new Order().set(next, rows.moment().timeMs());
            for (FileOrder.Leg leg : rows.legs()) {
                if (leg.isQuantity()) {
                    order.quantity(leg.symbol(), leg.size());
                } else {
                    order.amount(leg.symbol(), leg.size());
                }
            }
            Optional<PositionStatus> status =
                    rows.isRepeat() ? Optional.of(PositionStatus.DUPLICATE_ID) : offer.apply(rows.book(), order);
            if (status.equals(Optional.of(PositionStatus.ACCEPTED))) {
                unanswered++;
            } else {
                String cause = status.map(Console::nameOf).orElse("unknown_book");
                refusals.onOrder(rows.origin() + ": order " + BadInputException.shorten(rows.id())
                        + " cannot be checked: " + cause.replace('_', ' '));
                answers[next] = unchecked(rows, cause);
            }
        }
        return next - first;
    }

    boolean isWaiting() {
        return unanswered > 0;
    }

    /** It shows the most used of the limits that decided the verdict. */
    void onCheck(TradeCheck check) {
        unanswered--;
        int place = (int) check.requestId();
        answers[place] = IntStream.range(0, check.limitCount())
                .filter(limit -> check.limitVerdict(limit) == check.verdict())
                .boxed()
                .max(Comparator.comparingDouble(limit -> check.useAfterOr(limit, 0)))
                .map(limit -> new Answer(
                        orders.get(place),
                        check.verdict(),
                        check.limitName(limit),
                        check.useAfterOr(limit, Double.NaN),
                        check.allowedShare(),
                        check.limitBook(limit),
                        check.useBeforeOr(limit, Double.NaN),
                        Console.nameOf(check.status())))
                .orElseGet(() -> new Answer(
                        orders.get(place),
                        check.verdict(),
                        "",
                        Double.NaN,
                        check.allowedShare(),
                        "",
                        Double.NaN,
                        Console.nameOf(check.status())));
    }

    /** Once all have been answered. */
    List<Answer> answers() {
        return Stream.of(answers).map(Objects::requireNonNull).toList();
    }

    static Map<String, Long> countsOf(List<Answer> answers) {
        Map<String, Long> counts = new LinkedHashMap<>();
        for (Verdict verdict : Verdict.values()) {
            counts.put(
                    Console.nameOf(verdict),
                    answers.stream()
                            .filter(answer -> answer.verdict() == verdict)
                            .count());
        }
        return counts;
    }

    /** The file replaces an earlier one when it is committed. */
    static void write(CsvFile file, List<Answer> answers) {
        Stream.of(
                        "time",
                        "id",
                        "verdict",
                        "limit",
                        "use",
                        "allowed_share",
                        "book",
                        "limit_book",
                        "use_before",
                        "status")
                .forEach(file::text);
        file.endRow();
        for (Answer answer : answers) {
            file.text(answer.order().time())
                    .text(answer.order().id())
                    .text(Console.nameOf(answer.verdict()))
                    .text(answer.limit())
                    .number(answer.use())
                    .number(answer.allowedShare())
                    .text(answer.order().book())
                    .text(answer.limitBook())
                    .number(answer.useBefore())
                    .text(answer.status())
                    .endRow();
        }
    }

    private static Answer unchecked(FileOrder order, String cause) {
        return new Answer(order, Verdict.UNKNOWN, "", Double.NaN, 0, "", Double.NaN, cause);
    }
}
