/**
 * What a host compiles against. A host opens a <b>universe</b> on the {@link org.tailwatch.api.Engine}, opens
 * <b>books</b> on that, and hands it one <b>bar</b> at a time. Each bar gives every book one <b>reading</b>, and sometimes <b>signals</b>.
 *
 * <p>Set-up mistakes throw {@link org.tailwatch.api.ConfigException}; per-bar calls answer with status codes. Later
 * releases may add status codes, columns and signal kinds, so give a switch over them a default branch.
 */
@Export
@Version("1.2.0")
@NullMarked
package org.tailwatch.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
