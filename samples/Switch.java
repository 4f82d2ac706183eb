class Switch {
    static int depth(int depth, char symbol) {
        switch (symbol) {
        case ' ':
            break;
        case '(':
        case '[':
            depth++;
            break;
        default:
            depth = 0;
        }
        return depth;
    }
}
