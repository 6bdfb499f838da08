/** Hands an engine's figures to a registry of the Prometheus Java client. Serving them is left to the host's own exporter. */
@Export
@Version("1.0.0")
@NullMarked
package org.tailwatch.prometheus;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
