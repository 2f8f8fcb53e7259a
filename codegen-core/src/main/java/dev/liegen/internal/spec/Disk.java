package dev.liegen.internal.spec;

import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.util.Locale;
import java.util.Objects;

/** What went wrong with a file, in plain words. */
public final class Disk {
    private Disk() {}

    public static String reason(Throwable failure) {
        if (failure instanceof UncheckedIOException && failure.getCause() != null) return reason(failure.getCause());
        if (failure instanceof InvalidPathException path) return "that is no path on this system: " + path.getReason();
        if (!(failure instanceof FileSystemException refused)) return String.valueOf(failure.getMessage());
        String why = failure instanceof AccessDeniedException
                ? "permission denied"
                : failure instanceof NoSuchFileException
                        ? "there is no such file or folder"
                        : failure instanceof FileAlreadyExistsException || failure instanceof NotDirectoryException
                                ? "it is a file, not a folder"
                                : Objects.requireNonNullElse(refused.getReason(), "the system refused")
                                        .toLowerCase(Locale.ROOT);
        return refused.getFile() + ": " + why;
    }
}
