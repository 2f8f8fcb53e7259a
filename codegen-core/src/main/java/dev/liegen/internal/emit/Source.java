package dev.liegen.internal.emit;

/** A generated class, with the operations in one evaluation of it. */
public record Source(String packageName, String className, String text, int operations) {
    public String qualifiedName() {
        return packageName + "." + className;
    }

    /** The path below a source root. */
    public String path() {
        return qualifiedName().replace('.', '/') + ".java";
    }
}
