/** Starts the OSGi framework. */
@NullMarked
package org.tailwatch.host.felix;

import org.jspecify.annotations.NullMarked;
