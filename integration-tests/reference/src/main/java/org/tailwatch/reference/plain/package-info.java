/**
 * The readings of a {@link org.tailwatch.reference.SimulatedFeed} book, recomputed on each bar from the window with
 * Commons Math and none of Tailwatch's code. It is the benchmarks' baseline, and a test holds the engine equal to it.
 * What is recursive by definition stays recursive, so the baseline does no needless work.
 */
@NullMarked
package org.tailwatch.reference.plain;

import org.jspecify.annotations.NullMarked;
