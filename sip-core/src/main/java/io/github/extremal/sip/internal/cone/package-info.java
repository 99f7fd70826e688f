/** A semi-infinite program as a form and a cone for the shared geometry. */
@NullMarked
package io.github.extremal.sip.internal.cone;

import org.jspecify.annotations.NullMarked;
