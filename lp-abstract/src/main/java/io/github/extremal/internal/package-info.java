/** The driver and its helpers. Not part of the API. */
@NullMarked
package io.github.extremal.internal;

import org.jspecify.annotations.NullMarked;
