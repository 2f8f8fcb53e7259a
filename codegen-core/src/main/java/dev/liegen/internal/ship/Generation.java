package dev.liegen.internal.ship;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.liegen.internal.compile.Staging;
import dev.liegen.internal.emit.Source;
import dev.liegen.internal.spec.Problem;
import dev.liegen.internal.spec.Problems;
import dev.liegen.internal.spec.SpecFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * One execution's request for sources. A ledger beside them lists what it wrote. What that was made from holds paths of
 * this machine, so it lies apart, in {@code workDirectory}; without one, it generates every time.
 */
public record Generation(
        List<Path> specs,
        Target target,
        List<String> assignments,
        boolean check,
        Path directory,
        Optional<Path> workDirectory,
        String execution,
        String version) {

    /** The digest of each file written. Earlier releases kept more here. */
    @JsonIgnoreProperties(ignoreUnknown = true)
    record Ledger(Map<String, String> files) {}

    /** {@code read} holds the digest of each file read, with bases and tables. */
    record Provenance(String inputs, Map<String, String> read, Ledger written, List<Problem> warnings) {
        boolean isCurrent() {
            return read.entrySet().stream()
                    .allMatch(file -> stamp(Path.of(file.getKey())).equals(file.getValue()));
        }
    }

    private static String stamp(Path file) {
        return Files.isRegularFile(file) && Files.isReadable(file) ? digest(file) : "";
    }

    /** Returns false if nothing had to be done. */
    public boolean update(Claims claims, Problems problems) {
        try {
            Ledger before =
                    stored(directory.resolve(ledgerName()), Ledger.class).orElse(new Ledger(Map.of()));
            String inputs = workDirectory.isPresent() ? inputs() : "";
            Optional<Provenance> current = workDirectory
                    .flatMap(folder -> stored(folder.resolve(provenanceName()), Provenance.class))
                    .filter(last -> last.inputs().equals(inputs)
                            && last.written().equals(before)
                            && last.isCurrent()
                            && before.files().entrySet().stream().allMatch(this::intact));
            if (current.isPresent()) {
                claims.add(this, before.files());
                current.get().warnings().forEach(warning -> problems.warning(warning.place(), warning.message()));
            } else {
                generate(before, inputs, claims, problems);
            }
            return current.isEmpty();
        } catch (IOException | UncheckedIOException e) {
            throw Staging.failure(directory, e);
        }
    }

    private void generate(Ledger before, String inputs, Claims claims, Problems problems) throws IOException {
        Problems own = new Problems();
        Map<String, String> digests = new TreeMap<>();
        Map<String, String> read = new TreeMap<>();
        Map<String, byte[]> texts = target.files(
                specs, assignments, check, new SpecFiles(own, file -> read.put(file.toString(), stamp(file))));
        texts.forEach((path, bytes) -> digests.put(path, digest(bytes)));
        own.all().forEach(warning -> problems.warning(warning.place(), warning.message()));
        claims.add(this, digests);
        Target.refuseToOverwrite(directory, digests.keySet());
        List<String> stale = before.files().entrySet().stream()
                .filter(file -> !digests.containsKey(file.getKey())
                        && !claims.has(directory.resolve(file.getKey()))
                        && intact(file))
                .map(Map.Entry::getKey)
                .toList();
        ObjectMapper json = new ObjectMapper();
        texts.put(ledgerName(), json.writeValueAsBytes(new Ledger(digests)));
        Staging.replace(directory, texts, stale);
        if (workDirectory.isEmpty()) return;
        String provenance = json.writeValueAsString(new Provenance(inputs, read, new Ledger(digests), own.all()));
        Staging.write(workDirectory.get(), Map.of(provenanceName(), provenance));
    }

    /** For a run that is no part of a larger build: it may not remove what another ledger in its folder lists. */
    public Claims claimsOfOthers() {
        Claims claims = new Claims();
        Stream.ofNullable(directory.toFile().list())
                .flatMap(Stream::of)
                .filter(name -> name.matches("\\.liegen-.*\\.json") && !name.equals(ledgerName()))
                .flatMap(name -> stored(directory.resolve(name), Ledger.class).stream())
                .forEach(other -> other.files().keySet().forEach(file -> claims.keep(directory.resolve(file))));
        return claims;
    }

    private String provenanceName() {
        return ledgerName().replace(".liegen-", "provenance-");
    }

    private String ledgerName() {
        return ".liegen-" + execution.replaceAll("[^\\w-]", "_") + ".json";
    }

    private static <T> Optional<T> stored(Path file, Class<T> kind) {
        try {
            return Optional.ofNullable(new ObjectMapper()
                    .enable(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
                    .readValue(file.toFile(), kind));
        } catch (IOException missingOrDamaged) {
            return Optional.empty();
        }
    }

    /** Whether a file is still as it was written. One that was edited since is no longer ours to delete. */
    private boolean intact(Map.Entry<String, String> file) {
        Path path = directory.resolve(file.getKey()).normalize();
        return path.startsWith(directory.normalize())
                && Files.isRegularFile(path)
                && digest(path).equals(file.getValue());
    }

    /** The generator's own code counts too: two builds of it may carry one version. */
    private String inputs() throws IOException {
        StringBuilder text = new StringBuilder(version + "\n" + target + "\n" + assignments + "\n" + check + "\n");
        specs.forEach(spec -> text.append(spec).append('\n'));
        try (Stream<Path> code = Files.walk(Path.of(
                Source.class.getProtectionDomain().getCodeSource().getLocation().toURI()))) {
            code.filter(Files::isRegularFile).sorted().forEach(file -> text.append(digest(file)));
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
        return digest(text.toString().getBytes(UTF_8));
    }

    private static String digest(Path file) {
        try {
            return digest(Files.readAllBytes(file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String digest(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
