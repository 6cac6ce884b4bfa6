package dev.conifer.io.mat;

import dev.conifer.io.text.Text;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Collects the numeric matrices of a file under names such as {@code K.s}. Only this class uses MFL. */
final class Workspace implements BufferAllocator {
    /** A case is {@code mpc.bus}, and an exported model's cone {@code model.K.s}. */
    private static final int DEEPEST_FIELD = 2;

    private static final int ENTRY_BYTES = 32;

    private final Text text;
    private final Map<String, NumericArray> arrays = new LinkedHashMap<>();
    private final List<String> filled = new ArrayList<>();

    /** The matrices, and the names of all values that are not empty, of any type. */
    record Contents(Map<String, NumericArray> arrays, List<String> filled) {}

    private Workspace(Text text) {
        this.text = text;
    }

    static Contents read(Text text) throws IOException {
        Workspace workspace = new Workspace(text);
        byte[] bytes = text.remainingBytes().readAllBytes();
        try (MatFile file = Mat5.newReader(Sources.wrap(bytes))
                .setBufferAllocator(workspace)
                .disableSubsystemProcessing()
                .readMat()) {
            for (MatFile.Entry entry : file.getEntries()) {
                workspace.collect(entry.getName(), entry.getValue(), 0);
            }
        } catch (IOException | RuntimeException | AssertionError | OutOfMemoryError | StackOverflowError fault) {
            // MFL trusts the sizes and the nesting that a file declares. An exhausted account explains itself.
            text.reserve(0);
            throw text.error(0, "the MATLAB file is damaged or cut short");
        }
        return new Contents(workspace.arrays, workspace.filled);
    }

    private void collect(String name, Array array, int depth) throws IOException {
        if (array.getNumElements() > 0) {
            filled.add(name);
        }
        if (array instanceof Struct struct && struct.getNumElements() == 1 && depth < DEEPEST_FIELD) {
            for (String field : struct.getFieldNames()) {
                collect(name + "." + field, struct.get(field), depth + 1);
            }
        } else if (array instanceof Matrix matrix && matrix.getNumDimensions() == 2) {
            NumericArray numbers = new NumericArray(matrix.getNumRows(), matrix.getNumCols());
            if (matrix instanceof Sparse sparse) {
                text.reserve((long) ENTRY_BYTES * sparse.getNumNonZero());
                sparse.forEach(numbers::add);
            } else {
                text.reserve(ENTRY_BYTES * numbers.length());
                for (int k = 0; k < numbers.length(); k++) {
                    double imaginary = matrix.isComplex() ? matrix.getImaginaryDouble(k) : 0;
                    numbers.add(k % numbers.rows(), k / numbers.rows(), real(matrix, k), imaginary);
                }
            }
            arrays.put(name, numbers);
        }
    }

    /** MFL takes a uint64 for a signed number. */
    private static double real(Matrix matrix, int index) {
        double value = matrix.getDouble(index);
        return value < 0 && matrix.getType() == MatlabType.UInt64 ? value + 0x1p64 : value;
    }

    /** Buffers count against the heap, so that a small packed file cannot exhaust it. */
    @Override
    public ByteBuffer allocate(int bytes) {
        try {
            text.reserve(Math.max(0, bytes));
        } catch (IOException tooLarge) {
            throw new IllegalStateException(tooLarge);
        }
        return ByteBuffer.allocate(bytes);
    }

    @Override
    public void release(ByteBuffer buffer) {
        // The collector takes it.
    }
}
