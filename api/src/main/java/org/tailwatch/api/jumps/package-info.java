/** The multi-jump test of Caporin, Kolokolov and Renò on a day of the host's own. */
@Export
@Version("1.2.0")
@NullMarked
package org.tailwatch.api.jumps;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
