/** The finite LP solver behind the sparse path, which a Guice module may replace. */
@NullMarked
package io.github.extremal.sip.internal.pool;

import org.jspecify.annotations.NullMarked;
