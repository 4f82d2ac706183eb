import java.io.IOException;
import java.io.Reader;
import java.util.function.IntPredicate;

/** Code in which javac makes up branches, or copies them. */
class MadeUp {
    @interface Other {
        String[] value();

        Thread.State state();
    }

    @interface Generated {}

    static int count;

    static int finallyWithThreeCopies(int n) {
        try {
            if (n > 0) {
                return 1;
            }
            count++;
        } finally {
            if (count > 3) {
                count = 0;
            }
        }
        return 0;
    }

    static void finallyAfterEmptyCatch(int n) {
        try {
            count /= n;
        } catch (ArithmeticException ignored) {
        } finally {
            count = n > 2 ? 1 : 2;
        }
    }

    static void nestedFinally(int n) {
        for (int i = 0; i < n; i++) {
            try {
                try {
                    if (i == 2) {
                        continue;
                    }
                    if (i == 3) {
                        break;
                    }
                } finally {
                    long wide = count;
                    switch ((int) wide) {
                        case 1, 2 -> count++;
                        case 7 -> count--;
                        default -> { }
                    }
                }
            } finally {
                while (count > n) {
                    count--;
                }
            }
        }
    }

    static void resource(Reader given) throws IOException {
        try (Reader reader = given) {
            count = reader.read();
        }
    }

    static int resourcesWithTwoExits(Reader a, Reader b) throws IOException {
        try (Reader first = a; Reader second = b) {
            if (first.read() < 0) {
                return second.read();
            }
        }
        return 0;
    }

    static void resourceWithNoExit(Reader given) throws IOException {
        try (Reader reader = given) {
            throw new IOException();
        }
    }

    static int strings(String word) {
        switch (word) {
            case "Aa":
            case "BB":
                return 1;
            case "c":
                return 2;
            default:
                return 0;
        }
    }

    static int hashByHand(String word) {
        switch (word.hashCode()) {
            case 1:
                return word.equals("a") ? 1 : 2;
            default:
                return 0;
        }
    }

    static int onlyDefault(int n) {
        switch (n) {
            default:
                return 0;
        }
    }

    static int locked(Object lock, int n) {
        synchronized (lock) {
            return n > 0 ? n : -n;
        }
    }

    static IntPredicate lambda() {
        return n -> n > 0;
    }

    @Other(value = {"a", "b"}, state = Thread.State.NEW)
    @Generated
    static int annotated(int n) {
        return n > 0 ? n : -n;
    }

    @Generated
    static class Whole {
        int sign(int n) {
            return n > 0 ? 1 : 0;
        }
    }
}
