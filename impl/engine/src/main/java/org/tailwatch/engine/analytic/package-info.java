/** Runs one analytic for a universe or a book: what it declares, its faults, its warm-up, and letting go of its classes. */
@NullMarked
package org.tailwatch.engine.analytic;

import org.jspecify.annotations.NullMarked;
