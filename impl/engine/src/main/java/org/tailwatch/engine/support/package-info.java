/** Logging and threads, as a guest in someone else's JVM should do them. */
@NullMarked
package org.tailwatch.engine.support;

import org.jspecify.annotations.NullMarked;
