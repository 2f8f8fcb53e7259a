/** Internal: the command line. */
@NullMarked
package dev.liegen.internal.cli;

import org.jspecify.annotations.NullMarked;
