/** The fit lane, and the hand-over of work to it and of results back. */
@NullMarked
package org.tailwatch.engine.fit;

import org.jspecify.annotations.NullMarked;
