/** Turns a book's events into journal records, and records back into a book. The bytes are stored elsewhere. */
@NullMarked
package org.tailwatch.engine.journal;

import org.jspecify.annotations.NullMarked;
