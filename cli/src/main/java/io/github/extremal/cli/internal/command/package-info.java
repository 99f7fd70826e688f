/** The commands: their arguments, their files, their faults and their exit statuses. */
@NullMarked
package io.github.extremal.cli.internal.command;

import org.jspecify.annotations.NullMarked;
