package org.tailwatch.engine.journal;

import java.util.List;
import java.util.Map;
import org.tailwatch.engine.analytic.WarmUp;
import org.tailwatch.engine.calendar.BarOrder;
import org.tailwatch.engine.money.Trade;
import org.tailwatch.engine.output.AdvisedTrades;
import org.tailwatch.engine.output.SignalLabel;
import org.tailwatch.engine.state.StateReader;
import org.tailwatch.engine.universe.FormatOne;
import org.tailwatch.engine.universe.Scope;
import org.tailwatch.engine.universe.SetupChange;

/** Reads the records of format 1, which are all about one book, as those of a private universe. */
final class FormatOneEvents {
    private static final int LIMITS_KIND = 2;
    private static final int ATTACH_KIND = 3;
    private static final int SIGNAL_KIND = 9;
    private static final int BOOK = Scope.FIRST_BOOK_ID;

    private FormatOneEvents() {}

    static Event read(StateReader in, int kind) {
        return switch (kind) {
            case Event.Open.KIND -> new Event.OpenBook(in.keys(), in.keep(false));
            case LIMITS_KIND -> new Event.Limits(in.keys());
            case ATTACH_KIND -> attach(in);
            case Event.Prices.KIND -> new Event.Prices(in, BarOrder.Leaps.BELIEVED);
            case Event.Traded.KIND ->
                new Event.Traded(new Trade().set(Trade.Kind.AMOUNT, BOOK, in.keep(0), 0, in.keep(0.0), 0));
            case Event.Fitted.KIND -> moved(new Event.Fitted(BOOK, in));
            case SIGNAL_KIND -> signal(in);
            default -> Event.read(in, kind);
        };
    }

    private static Event attach(StateReader in) {
        String provider = in.text();
        int version = in.keep(0);
        List<String> barColumns = List.of(in.texts());
        List<String> dayColumns = List.of(in.texts());
        WarmUp.Span span = new WarmUp.Span(in.keep(0L), in.keep(0L));
        Map<Integer, double[]> held = Map.of(BOOK, in.doubles());
        List<SetupChange.Attachment> attachments = FormatOne.sharedModelOf(provider)
                        .isPresent()
                ? List.of(new SetupChange.Attachment(Scope.UNIVERSE_ID, provider, version, barColumns, dayColumns))
                : List.of(
                        new SetupChange.Attachment(Scope.UNIVERSE_ID, provider, version, List.of(), List.of()),
                        new SetupChange.Attachment(BOOK, provider, version, barColumns, dayColumns));
        SetupChange change =
                new SetupChange(Map.of(), List.of(), List.of(), attachments, held, List.of(), span, List.of());
        return new Event.Attach(provider, new Event.Changed(in.keep(false), change));
    }

    private static Event signal(StateReader in) {
        long id = in.keep(0L);
        long endTimeMs = in.keep(0L);
        int offsetSeconds = in.keep(0);
        SignalLabel label = new SignalLabel("", in.text(), in.text());
        double value = in.keep(0.0);
        String detail = in.text();
        double[] targets = in.doubles();
        double[] trades = in.doubles();
        AdvisedTrades advice = new AdvisedTrades(targets.length);
        for (int i = 0; i < targets.length; i++) {
            advice.set(i, targets[i], trades[i], Double.NaN);
        }
        return new Event.Raised(BOOK, id, endTimeMs, offsetSeconds, label, value, detail, advice);
    }

    private static Event moved(Event.Fitted fitted) {
        return FormatOne.sharedModelOf(fitted.key())
                .map(name -> new Event.Fitted(
                        Scope.UNIVERSE_ID, name.key(), fitted.version(), fitted.fit(), fitted.result()))
                .orElse(fitted);
    }
}
