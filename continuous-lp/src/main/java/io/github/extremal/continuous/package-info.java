/** Linear programs in continuous time: the problem, its builder and its data. */
@NullMarked
package io.github.extremal.continuous;

import org.jspecify.annotations.NullMarked;
