/** The search for places where a reduced cost is least, and the scales that guide it. */
@NullMarked
package io.github.extremal.measure.internal.search;

import org.jspecify.annotations.NullMarked;
