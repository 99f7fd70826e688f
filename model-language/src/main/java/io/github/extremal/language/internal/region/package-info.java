/** Index sets that are built from intervals, and the parts into which conditions cut them. */
@NullMarked
package io.github.extremal.language.internal.region;

import org.jspecify.annotations.NullMarked;
