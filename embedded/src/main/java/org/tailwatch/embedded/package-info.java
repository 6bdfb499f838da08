/** For a host in plain Java, beside {@code EmbeddedEngine}: what a host bundle would get from the service registry. */
@NullMarked
package org.tailwatch.embedded;

import org.jspecify.annotations.NullMarked;
