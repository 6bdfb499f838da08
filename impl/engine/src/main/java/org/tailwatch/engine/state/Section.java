package org.tailwatch.engine.state;

import java.util.function.Consumer;
import org.tailwatch.api.analytic.StateKeeper;

/**
 * One named part of a snapshot.
 *
 * @param version raised whenever what it keeps changes
 * @param content passes the part's state through a keeper, in either direction
 */
public record Section(String name, int version, Consumer<StateKeeper> content) {}
