/** Seeded simulations that give the same numbers on every JVM. */
@NullMarked
package org.tailwatch.models.simulation;

import org.jspecify.annotations.NullMarked;
