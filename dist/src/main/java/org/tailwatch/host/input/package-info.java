/** Reads prices, positions, actions, orders and quotes from their tables, and the files of books. */
@NullMarked
package org.tailwatch.host.input;

import org.jspecify.annotations.NullMarked;
