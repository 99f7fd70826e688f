/** Reading models from files: one way of decoding text, and the limits that all formats share. */
@NullMarked
package io.github.extremal.io;

import org.jspecify.annotations.NullMarked;
