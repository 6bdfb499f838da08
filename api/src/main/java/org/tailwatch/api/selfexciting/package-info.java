/**
 * The self-exciting jump model of Fulop, Li and Yu (2015), on daily log returns given as fractions. Parameters are
 * yearly, and go by the names {@code mu kappa1 theta1 sigma11 rho sigma12 omega eta v kappa2 sigma2}.
 */
@Export
@Version("1.1.0")
@NullMarked
package org.tailwatch.api.selfexciting;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
