/**
 * A book's journal: where to resume after a restart, and what an auditor can read. A book keeps one if it has the key
 * {@code journal.dir}, which needs the journal bundle.
 */
@Export
@Version("1.1.0")
@NullMarked
package org.tailwatch.api.journal;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
