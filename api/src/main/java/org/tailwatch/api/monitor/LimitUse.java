package org.tailwatch.api.monitor;

import java.util.OptionalDouble;
import org.tailwatch.api.LimitState;

/**
 * Where one limit of a book stands.
 *
 * @param name the limit's name in the book's keys
 * @param state unknown until it can be judged
 * @param use the metric over the breach level in force, so that 1 is the limit; empty while that is not known
 */
public record LimitUse(String name, LimitState state, OptionalDouble use) {}
