package org.tailwatch.host.input;

/** Open price files with the keys of their universe, its books and what happens to its instruments. */
public record UniverseInput(PriceInput prices, BookFiles books, Actions actions) {}
