class Power {
    static int power(int base, int n) {
        int result = 1;
        while (n > 0) {
            result = result * base;
            n = n - 1;
        }
        return result;
    }
}
