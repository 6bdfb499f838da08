/** Reads price files and book files. */
@NullMarked
package org.tailwatch.host.input;

import org.jspecify.annotations.NullMarked;
