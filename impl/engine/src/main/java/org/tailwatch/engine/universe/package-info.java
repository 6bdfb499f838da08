/**
 * A universe and its books, bar by bar. {@link org.tailwatch.engine.universe.UniverseCore} belongs to the thread that drives
 * the bars. Other threads change what it runs by preparing a new {@link org.tailwatch.engine.universe.UniverseSetup}, which
 * it adopts between two events.
 */
@NullMarked
package org.tailwatch.engine.universe;

import org.jspecify.annotations.NullMarked;
