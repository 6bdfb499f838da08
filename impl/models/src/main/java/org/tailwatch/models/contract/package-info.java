/**
 * What the engine and Tailwatch's own analytics agree on beyond the API, so that books can share a universe's estimates.
 * It is not exported to hosts, and can change with any release.
 */
@NullMarked
package org.tailwatch.models.contract;

import org.jspecify.annotations.NullMarked;
