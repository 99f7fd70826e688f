/** The process around a command: its streams, its signals, and work that a signal cuts short. */
@NullMarked
package io.github.extremal.cli.internal.process;

import org.jspecify.annotations.NullMarked;
