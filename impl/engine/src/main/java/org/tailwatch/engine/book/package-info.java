/** One book: its analytics, and the loop that takes it through a bar. */
@NullMarked
package org.tailwatch.engine.book;

import org.jspecify.annotations.NullMarked;
