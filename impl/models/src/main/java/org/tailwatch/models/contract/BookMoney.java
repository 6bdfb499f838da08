package org.tailwatch.models.contract;

/** What the engine knows of a book's money. A model may read it only on the bar lane, and so not during a warm-up. */
public interface BookMoney {
    /** For the universe's own part, which holds nothing. */
    BookMoney NONE = new BookMoney() {};

    /** The profit of the bar that the models are being given. */
    default double barProfit() {
        return 0;
    }

    /** The profit since the last close. */
    default double dayProfit() {
        return 0;
    }

    /** Whether the book holds a quantity that has no price or no exchange rate yet. Its positions then leave that out. */
    default boolean hasUnvalued() {
        return false;
    }
}
