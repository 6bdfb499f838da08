/** Turns a universe's events into journal records, and records back into a universe. The bytes are stored elsewhere. */
@NullMarked
package org.tailwatch.engine.journal;

import org.jspecify.annotations.NullMarked;
