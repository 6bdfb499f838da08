/** Heterogeneous autoregressive (HAR) forecasts of variance, on daily series of the host's own. */
@Export
@Version("1.2.0")
@NullMarked
package org.tailwatch.api.har;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
