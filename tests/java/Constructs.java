import java.io.IOException;

/** Java's control flow, in the language of 1.4 so that ecj can also compile it to jsr and ret. */
public abstract class Constructs {
    static int counter = Boolean.getBoolean("odd") ? 1 : 0;

    abstract void work(int step) throws IOException;

    native void withoutCode();

    int everything(int[] steps) {
        int sum = 0;
        for (int i = 0; i < steps.length; i++) {
            try {
                switch (steps[i]) {
                case 1:
                    continue;
                case 2:
                    work(i);
                    break;
                default:
                    sum += i;
                }
            } catch (IOException e) {
                return -1;
            } finally {
                counter++;
            }
        }
        return sum;
    }

    static String conditions(int a, long b, double c, Object d) {
        if (a > 0 && (b < 0 || c >= 1.5) && d != null) {
            return "all " + a;
        } else if (d instanceof String || a == b) {
            return a < 0 ? "below" : a > 0 ? "above" : "zero";
        }
        return null;
    }

    static int loops(int n) {
        do {
            n /= 2;
        } while (n > 100);
        while (n % 7 != 0) {
            n += 1000;
        }
        rows:
        for (int row = 0; row < n; row++) {
            for (int column = 0; column < row; column++) {
                if (row * column == n) {
                    break rows;
                }
                if (row + column == n) {
                    continue rows;
                }
            }
        }
        return n;
    }

    static int switches(int key) {
        switch (key) {
        case -2:
        case -1:
            key++; // falls through
        case 1:
            key++;
            break;
        case 2:
            return 0;
        }
        switch (key) {
        case Integer.MIN_VALUE:
            return 1;
        default:
            key--; // falls through
        case Integer.MAX_VALUE:
            return key;
        }
    }

    int nestedFinally(int n) throws IOException {
        try {
            try {
                work(n);
                if (n > 0) {
                    return n;
                }
            } catch (IllegalStateException e) {
                throw new IOException();
            } catch (Throwable e) {
                n = 0;
            } finally {
                while (counter > n) {
                    counter--;
                }
            }
        } finally {
            try {
                work(0);
            } finally {
                counter++;
            }
        }
        return -n;
    }

    int finallyThatNeverEnds() {
        try {
            work(1);
        } finally {
            return counter;
        }
    }

    void sameTypeTwice() {
        try {
            try {
                work(1);
            } catch (IOException e) {
                work(2);
            }
        } catch (IOException e) {
            counter = 0;
        }
    }

    int monitors(Object inner) {
        synchronized (this) {
            synchronized (inner) {
                return new int[2][3].length;
            }
        }
    }

    static void onlyThrows() {
        throw new IllegalStateException();
    }

    static void neverEnds() {
        for (;;) {
        }
    }
}
