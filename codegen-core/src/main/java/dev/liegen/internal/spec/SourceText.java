package dev.liegen.internal.spec;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The characters of a file, however it was saved, and the place of each. */
public final class SourceText {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    final String text;
    private final String file;
    private final int[] codePoints;
    private final int[] lineStarts;

    SourceText(String file, String raw) {
        this.file = file;
        text = plain(raw)
                .lines()
                .map(line -> untab(line, file.toLowerCase(Locale.ROOT).endsWith(".json")))
                .collect(Collectors.joining("\n", "", "\n"));
        codePoints = text.codePoints().toArray();
        lineStarts = IntStream.rangeClosed(0, codePoints.length)
                .filter(i -> i == 0 || codePoints[i - 1] == '\n')
                .toArray();
    }

    /** With one kind of line end and of space, and without the marks that do not show. */
    static String plain(String raw) {
        return Normalizer.normalize(raw, Normalizer.Form.NFC)
                .replaceAll("\r+\n|[\r\\u0085\\u2028\\u2029]", "\n")
                .replaceAll("[\\uFEFF\\u200B\\u2060\\u00AD\\u200E\\u200F\\x1A]", "")
                .replaceAll("[\\p{Zs}\\f&&[^ ]]", " ");
    }

    static String read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(Limits.FILE_BYTES + 1);
            if (bytes.length > Limits.FILE_BYTES) {
                throw new BadInput(
                        new Place(file.toString(), 1, 1), "the file is larger than the limit of 8 MB; make it smaller");
            }
            return decode(bytes);
        }
    }

    /** Only a tab in the indentation is ambiguous, so only that one stays to be refused. */
    private static String untab(String line, boolean json) {
        String content = line.stripLeading();
        if (json || content.isEmpty() || content.startsWith("#")) return line.replace('\t', ' ');
        return line.substring(0, line.length() - content.length()) + content.replace('\t', ' ');
    }

    /** The text of a file in any of the encodings that a spec may have. */
    public static String text(byte[] bytes) {
        return plain(decode(bytes));
    }

    private static String decode(byte[] bytes) {
        if (bytes.length >= 4) {
            if (bytes[0] == 0 && bytes[1] == 0) return new String(bytes, Charset.forName("UTF-32BE"));
            if (bytes[2] == 0 && bytes[3] == 0) return new String(bytes, Charset.forName("UTF-32LE"));
            if (bytes[0] == 0 || (bytes[0] == -2 && bytes[1] == -1))
                return new String(bytes, StandardCharsets.UTF_16BE);
            if (bytes[1] == 0 || (bytes[0] == -1 && bytes[1] == -2))
                return new String(bytes, StandardCharsets.UTF_16LE);
        }
        // Line by line, so that one comment from a Windows editor does not garble the names elsewhere.
        StringBuilder text = new StringBuilder();
        for (int start = 0, end = 0; start < bytes.length; start = end) {
            end++;
            while (end < bytes.length && bytes[end] != '\n' && bytes[end] != '#') end++;
            try {
                text.append(UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes, start, end - start)));
            } catch (CharacterCodingException notUtf8) {
                text.append(new String(bytes, start, end - start, WINDOWS));
            }
        }
        return text.toString();
    }

    Place place(int index) {
        int found = Arrays.binarySearch(lineStarts, index);
        int line = found >= 0 ? found : -found - 2;
        return new Place(file, line + 1, index - lineStarts[line] + 1);
    }

    String line(int number) {
        if (number < 1 || number >= lineStarts.length) return "";
        return new String(codePoints, lineStarts[number - 1], lineStarts[number] - lineStarts[number - 1] - 1);
    }

    /** The index in the file of each code point of a scalar, which YAML may have unquoted and folded. */
    int[] locate(int[] value, int start, int end) {
        int[] indices = new int[value.length + 1];
        int at = start;
        for (int i = 0; i < value.length; i++) {
            int found = at;
            boolean blank = Character.isWhitespace(value[i]);
            while (!blank && found < end && codePoints[found] != value[i]) found++;
            indices[i] = found < end ? found : at;
            if (found < end && !blank) at = found + 1;
        }
        indices[value.length] = at;
        return indices;
    }
}
