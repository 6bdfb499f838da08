/** MVaR, CMVaR and value at risk, as analytics and as typed services. */
@NullMarked
package org.tailwatch.analytics.mvar;

import org.jspecify.annotations.NullMarked;
