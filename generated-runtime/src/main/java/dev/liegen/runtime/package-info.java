/** The interfaces of generated classes. Nothing here takes or returns null, and no instance is thread-safe. */
package dev.liegen.runtime;
