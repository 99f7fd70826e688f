/** Checks a problem class against the definitions of Nash's theory, on sampled points. */
@NullMarked
package io.github.extremal.laws;

import org.jspecify.annotations.NullMarked;
