/** The reference host: a command line that drives the bundles in a real Felix, through the API alone. */
@NullMarked
package org.tailwatch.host;

import org.jspecify.annotations.NullMarked;
