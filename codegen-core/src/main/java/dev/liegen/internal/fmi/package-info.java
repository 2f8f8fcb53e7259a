/** Internal: FMI 2.0 co-simulation units, written round generated C and read from others. */
@NullMarked
package dev.liegen.internal.fmi;

import org.jspecify.annotations.NullMarked;
