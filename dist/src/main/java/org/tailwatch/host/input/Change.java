package org.tailwatch.host.input;

import org.tailwatch.host.error.BadInputException;

/** A row of positions or of actions. It bears on the bars that end after its time. */
public sealed interface Change permits PositionChange, Action, PriceEvent {
    Moment moment();

    /** The file and the row, for a message. */
    String origin();

    String symbol();

    default BadInputException mistake(String cause) {
        return new BadInputException(origin() + ": " + cause);
    }
}
