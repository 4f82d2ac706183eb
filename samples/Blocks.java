class Blocks {
    static int distance(int from, int to) {
        int steps = to - from;
        if (steps < 0)
            steps = Math.negateExact(steps);
        return steps;
    }
}
