/** Internal: observers, barriers and the other parts that laws share. */
@NullMarked
package dev.liegen.internal.control;

import org.jspecify.annotations.NullMarked;
