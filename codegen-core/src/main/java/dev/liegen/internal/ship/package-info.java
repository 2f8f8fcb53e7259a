/** Internal: the files that a target gives, and a folder of them kept in step with its specs. */
@NullMarked
package dev.liegen.internal.ship;

import org.jspecify.annotations.NullMarked;
