/** What an operator can see of a running engine. JMX and the shell commands show the same. */
@Export
@Version("1.1.0")
@NullMarked
package org.tailwatch.api.monitor;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
