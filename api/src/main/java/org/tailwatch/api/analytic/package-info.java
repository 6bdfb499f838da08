/**
 * How any measure plugs into the engine, Tailwatch's own included. Register an
 * {@link org.tailwatch.api.analytic.AnalyticProvider} as an OSGi service, and its columns appear in the readings.
 */
@Export
@Version("1.2.0")
@NullMarked
package org.tailwatch.api.analytic;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
