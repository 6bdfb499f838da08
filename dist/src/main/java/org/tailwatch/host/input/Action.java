package org.tailwatch.host.input;

import java.util.Optional;

/** Something that happens to an instrument. Its kind says what the value means. */
public record Action(Moment moment, String origin, Kind kind, String symbol, String value) implements Change {
    /** The actions, as a file spells them. */
    public enum Kind {
        /** The value is its sector, or empty. */
        ADD,
        RETIRE,
        /** The value is the new symbol. */
        RENAME,
        /** The value is its new sector, or empty for none. */
        SECTOR
    }

    /** The symbol that it brings into the universe. */
    public Optional<String> arrival() {
        return switch (kind) {
            case ADD -> Optional.of(symbol);
            case RENAME -> Optional.of(value);
            case RETIRE, SECTOR -> Optional.empty();
        };
    }

    /** Whether its symbol means nothing afterwards. */
    public boolean endsSymbol() {
        return kind == Kind.RETIRE || kind == Kind.RENAME;
    }
}
