class Executions {
    static int next(int n) {
        int next;
        if (n % 2 == 0)
            next = n / 2;
        else
            next = 3 * n + 1;
        return next;
    }
}
