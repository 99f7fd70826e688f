/** A finite linear program as it joins the driver. Not part of the API. */
@NullMarked
package io.github.extremal.finite.internal;

import org.jspecify.annotations.NullMarked;
