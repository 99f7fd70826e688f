/** The problem as its user states it, its separated form, and the way between the two. */
@NullMarked
package io.github.extremal.continuous.internal.model;

import org.jspecify.annotations.NullMarked;
