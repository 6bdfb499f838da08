/** What a multi-jump does to a covariance and to an allocation (Caporin, Kolokolov and Renò, section 5). */
@Export
@Version("1.0.0")
@NullMarked
package org.tailwatch.api.allocation;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
