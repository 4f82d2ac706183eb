import java.util.List;
import java.util.function.IntSupplier;

/** Much of what javac can emit, in little space: the fuzzers and the tests of damage start here. */
class Sample {
    static long total;
    double[] weights = {0.5, 1e300};

    int loops(int[][] grid, List<String> words) {
        int sum = 0;
        rows:
        for (int[] row : grid)
            for (int i = 0; i < row.length; i++) {
                if (row[i] < 0 || words == null) continue rows;
                sum += row[i]++ > 9 ? words.size() : (int) (weights[i] *= 2f);
            }
        return sum;
    }

    static Object choices(int key, Object other) {
        switch (key) {
        case 1: key += 1000;
        case 2: case 3: return new int[key][2];
        default:
        }
        switch (key) {
        case -70000: return (IntSupplier) other::hashCode;
        case 5: return "n\0\u00e9\ud83d\ude00" + key;
        }
        return other instanceof String && total++ < 1L << 40 ? Sample.class : new Object();
    }

    void guarded(String text) {
        try {
            synchronized (this) {
                total = Long.parseLong(text);
            }
        } catch (NumberFormatException | NullPointerException e) {
            throw new IllegalStateException(e);
        } finally {
            total--;
        }
    }
}
