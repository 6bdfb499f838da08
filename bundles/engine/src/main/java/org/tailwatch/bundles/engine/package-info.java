/** Publishes the engine as a service, feeds it the analytics on the whiteboard, and opens books from Config Admin. */
@NullMarked
package org.tailwatch.bundles.engine;

import org.jspecify.annotations.NullMarked;
