/** The simulated feed that the tests and the benchmarks share. */
@NullMarked
package org.tailwatch.reference;

import org.jspecify.annotations.NullMarked;
