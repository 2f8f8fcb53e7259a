/** Internal: the goals of the Maven plugin. */
@NullMarked
package dev.liegen.internal.maven;

import org.jspecify.annotations.NullMarked;
