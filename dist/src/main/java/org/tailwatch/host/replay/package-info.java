/** The {@code replay} and {@code demo} commands: bars through the rings, readings into files. */
@NullMarked
package org.tailwatch.host.replay;

import org.jspecify.annotations.NullMarked;
