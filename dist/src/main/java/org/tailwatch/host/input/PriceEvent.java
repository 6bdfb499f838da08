package org.tailwatch.host.input;

import org.jspecify.annotations.Nullable;
import org.tailwatch.api.PriceAction;

/**
 * A row of actions that is a split, a dividend, a roll or an amendment.
 *
 * @param bar the bar that is amended. For the others, the first bar that they bear on, if that came before the row's time
 */
public record PriceEvent(
        Moment moment,
        String origin,
        PriceAction.Kind kind,
        String symbol,
        double value,
        @Nullable Moment bar) implements Change {
    /** Throws a {@link ConfigException} if the value makes no sense. */
    public PriceAction at(long timeMs) {
        return switch (kind) {
            case SPLIT -> PriceAction.split(timeMs, symbol, value);
            case DIVIDEND -> PriceAction.dividend(timeMs, symbol, value);
            case ROLL -> PriceAction.roll(timeMs, symbol, value);
            case AMEND -> PriceAction.amend(timeMs, symbol, value);
        };
    }

    PriceEvent withSymbol(String other) {
        return new PriceEvent(moment, origin, kind, other, value, bar);
    }
}
