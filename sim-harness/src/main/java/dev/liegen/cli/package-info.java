/** The command line, for builds that start it by its class. */
@NullMarked
package dev.liegen.cli;

import org.jspecify.annotations.NullMarked;
