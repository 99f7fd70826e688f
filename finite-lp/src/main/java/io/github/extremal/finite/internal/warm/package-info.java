/** A sparse LP that other modules change and solve again from its last basis. */
@NullMarked
package io.github.extremal.finite.internal.warm;

import org.jspecify.annotations.NullMarked;
