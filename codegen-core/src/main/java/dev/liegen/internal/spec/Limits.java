package dev.liegen.internal.spec;

/** Sizes past which input is refused, each far above real use. The spec reference lists them. */
public final class Limits {
    public static final int FILE_BYTES = 8 << 20;
    public static final int YAML_DEPTH = 50;
    public static final int YAML_VALUES = 500_000;
    public static final int EXPRESSION_DEPTH = 200;
    public static final int TOKENS = 1_000_000;
    public static final int NAME_LENGTH = 100;
    public static final int DIGITS = 400;
    public static final int EXACT_BITS = 32_768;
    public static final int NAMES_IN_A_LIST = 1_000;
    public static final int MATRIX_ENTRIES = 40_000;
    public static final int TABLE_VALUES = 100_000;
    public static final int XML_ENTITIES = 64_000;
    public static final int DEGREE = 64;
    public static final int JOINTS = 50;
    /** Of an FMU, unpacked. */
    public static final long FMU_BYTES = 1L << 30;

    public static final int FMU_FILES = 20_000;
    public static final int FMU_DESCRIPTION_BYTES = 64 << 20;
    public static final int GRAPH_NODES = 1_000_000;

    /** A class file holds 65,535 constants, and a double takes two. */
    public static final int CONSTANTS = 20_000;

    private Limits() {}

    public static Exceeded tooManyConstants(String className) {
        return new Exceeded("the class " + className + " passes the limit of " + CONSTANTS
                + " different constants; make the model smaller");
    }

    /** Thrown where a limit is met far from any place in a file; whoever knows the place reports it. */
    public static final class Exceeded extends RuntimeException {
        private final String reason;

        public Exceeded(String reason) {
            super(reason, null, false, false);
            this.reason = reason;
        }

        public String reason() {
            return reason;
        }
    }
}
