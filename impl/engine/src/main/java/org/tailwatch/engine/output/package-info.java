/** Readings and signals as the engine holds them, preallocated and reused. */
@NullMarked
package org.tailwatch.engine.output;

import org.jspecify.annotations.NullMarked;
