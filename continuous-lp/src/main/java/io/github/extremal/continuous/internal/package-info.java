/** The class on the driver: its space, cone and geometry, its descent rules and its route. */
@NullMarked
package io.github.extremal.continuous.internal;

import org.jspecify.annotations.NullMarked;
