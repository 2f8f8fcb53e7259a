package dev.liegen.internal.fmi;

import com.google.common.io.ByteStreams;
import dev.liegen.internal.spec.BadInput;
import dev.liegen.internal.spec.Limits;
import dev.liegen.internal.spec.Place;
import dev.liegen.internal.spec.Words;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The archive of an FMU that someone else may have made. {@code namedAt} is where its path is written. */
record FmuArchive(Path file, Place namedAt) {
    private interface Reading<T> {
        T of(ZipFile zip) throws IOException;
    }

    BadInput refusal(String cause) {
        return new BadInput(namedAt, file.getFileName() + " " + cause);
    }

    /** Refuses an archive that is too large, or that would write outside its folder, before anything is taken from it. */
    private <T> T read(Reading<T> reading) {
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            if (zip.size() > Limits.FMU_FILES
                    || zip.stream().mapToDouble(ZipEntry::getSize).sum() > Limits.FMU_BYTES) throw tooLarge();
            for (ZipEntry entry : zip.stream().toList())
                if (path(entry).matches("(?s)(/|\\w:).*|(.*/)?\\.\\.(/.*)?"))
                    throw refusal("holds " + Words.quote(entry.getName())
                            + ", which would be written outside its folder; do not trust it, and export it again");
            return reading.of(zip);
        } catch (NoSuchFileException e) {
            throw new BadInput(namedAt, "there is no file " + file + "; check the path");
        } catch (IOException | IllegalArgumentException e) {
            throw refusal("cannot be read as a zip archive (" + e.getMessage() + "); export it again");
        }
    }

    private BadInput tooLarge() {
        return refusal("is too large: unpacked it passes the limit of " + (Limits.FMU_BYTES >> 20) + " MiB or of "
                + Limits.FMU_FILES + " files; export it for this machine alone");
    }

    /** Some tools write a backslash, or start with a dot. */
    private static String path(ZipEntry entry) {
        return entry.getName().replace('\\', '/').replaceFirst("^\\./", "");
    }

    List<String> paths() {
        return read(zip -> zip.stream().map(FmuArchive::path).toList());
    }

    byte[] description() {
        return read(zip -> {
            ZipEntry entry = zip.stream()
                    .filter(one -> path(one).equals(FmuWriter.DESCRIPTION))
                    .findFirst()
                    .orElseThrow(() -> refusal(
                            "has no " + FmuWriter.DESCRIPTION + " at its top, so it is no FMU; export it again"));
            try (InputStream in = zip.getInputStream(entry)) {
                byte[] bytes = in.readNBytes(Limits.FMU_DESCRIPTION_BYTES + 1);
                if (bytes.length > Limits.FMU_DESCRIPTION_BYTES)
                    throw refusal("is too large: its description passes the limit of "
                            + (Limits.FMU_DESCRIPTION_BYTES >> 20) + " MiB; export it without its internal variables");
                return bytes;
            }
        });
    }

    /** Counts the bytes too, since an archive may understate its sizes. */
    void unpack(Path folder) {
        read(zip -> {
            long left = Limits.FMU_BYTES;
            for (ZipEntry entry :
                    zip.stream().filter(one -> !path(one).matches("(?s)(.*/)?")).toList()) {
                Path target = folder.resolve(path(entry));
                Files.createDirectories(target.getParent());
                try (InputStream in = zip.getInputStream(entry)) {
                    left -= Files.copy(ByteStreams.limit(in, left + 1), target, StandardCopyOption.REPLACE_EXISTING);
                }
                if (left < 0) throw tooLarge();
            }
            return folder;
        });
    }
}
