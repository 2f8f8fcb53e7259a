package dev.liegen.internal.fmi;

import com.sun.jna.Platform;

/** What FMI 2.0 calls the machine that we run on. */
final class Machine {
    private Machine() {}

    /** As in linux64. */
    static String platform() {
        return (Platform.isWindows() ? "win" : Platform.isMac() ? "darwin" : "linux")
                + (Platform.is64Bit() ? "64" : "32");
    }

    /** The path of a unit's library within its archive. */
    static String binary(String identifier) {
        return "binaries/" + platform() + "/" + identifier
                + (Platform.isWindows() ? ".dll" : Platform.isMac() ? ".dylib" : ".so");
    }
}
