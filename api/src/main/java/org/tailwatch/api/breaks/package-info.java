/** Hidden up and down moves, and breaks in a covariance, after Theodosiadou, Skaperas and Tsaklidis (2017). */
@Export
@Version("1.0.0")
@NullMarked
package org.tailwatch.api.breaks;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
