/** Multidimensional value at risk (Polanski and Stoja, 2014) on a sample of the host's own. */
@Export
@Version("1.2.0")
@NullMarked
package org.tailwatch.api.mvar;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
