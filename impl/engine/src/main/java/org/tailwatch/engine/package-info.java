/** The engine as a whole. {@link org.tailwatch.engine.EmbeddedEngine} starts it without OSGi. */
@NullMarked
package org.tailwatch.engine;

import org.jspecify.annotations.NullMarked;
