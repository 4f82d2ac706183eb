#include "ir/print.h"

#include "base/buffer.h"

typedef struct {
    Arena *arena;
    Buffer text;   // of the line at hand
    Tokens tokens; // likewise
    size_t size;   // of the lines before it
} Printer;

static bool is_full(const Printer *printer)
{
    return printer->size + printer->text.length > MOST_LISTING_BYTES;
}

static void put(Printer *printer, const char *punctuation)
{
    buffer_add(&printer->text, punctuation);
}

static void put_token(Printer *printer, TokenKind kind, Text text, const Expression *expression)
{
    if (is_full(printer))
        return;
    LIST_ADD(printer->arena, printer->tokens,
             (Token){kind, (int)printer->text.length, (int)text.length, expression});
    buffer_add_text(&printer->text, text);
}

static void put_text(Printer *printer, TokenKind kind, const Expression *expression)
{
    put_token(printer, kind, expression->text, expression);
}

static void put_keyword(Printer *printer, const char *keyword, const char *after)
{
    put_token(printer, TOKEN_KEYWORD, text_from(keyword), NULL);
    put(printer, after);
}

static Precedence precedence_of(const Expression *expression)
{
    static const Precedence of_kind[] = {
        [EXPRESSION_VARIABLE] = PRECEDENCE_PRIMARY,    [EXPRESSION_NUMBER] = PRECEDENCE_PRIMARY,
        [EXPRESSION_LITERAL] = PRECEDENCE_PRIMARY,     [EXPRESSION_LOOSE_LITERAL] = PRECEDENCE_ANY,
        [EXPRESSION_NAME] = PRECEDENCE_PRIMARY,        [EXPRESSION_CLASS] = PRECEDENCE_PRIMARY,
        [EXPRESSION_BLOCK] = PRECEDENCE_PRIMARY,       [EXPRESSION_SUPER] = PRECEDENCE_PRIMARY,
        [EXPRESSION_UNARY] = PRECEDENCE_UNARY,         [EXPRESSION_CAST] = PRECEDENCE_UNARY,
        [EXPRESSION_INSTANCEOF] = PRECEDENCE_RELATION, [EXPRESSION_CONCATENATION] = PRECEDENCE_SUM,
        [EXPRESSION_FIELD] = PRECEDENCE_PRIMARY,       [EXPRESSION_ELEMENT] = PRECEDENCE_PRIMARY,
        [EXPRESSION_METHOD] = PRECEDENCE_PRIMARY,      [EXPRESSION_CALL] = PRECEDENCE_PRIMARY,
        [EXPRESSION_ALLOCATION] = PRECEDENCE_UNARY,    [EXPRESSION_NEW] = PRECEDENCE_PRIMARY,
        [EXPRESSION_NEW_ARRAY] = PRECEDENCE_UNARY,     [EXPRESSION_ARRAY] = PRECEDENCE_UNARY,
        [EXPRESSION_REFERENCE] = PRECEDENCE_ANY,       [EXPRESSION_LAMBDA] = PRECEDENCE_ANY,
        [EXPRESSION_BOOTSTRAP] = PRECEDENCE_PRIMARY,   [EXPRESSION_POINTER] = PRECEDENCE_UNARY,
    };
    if (expression->kind == EXPRESSION_BINARY)
        return operator_table[expression->operation].precedence;
    if (expression->kind == EXPRESSION_NUMBER && text_starts_with(expression->text, TEXT("-")))
        return PRECEDENCE_UNARY;
    return of_kind[expression->kind];
}

static void put_expression(Printer *printer, const Expression *expression);

// In brackets if it binds more loosely than `least`.
static void put_operand(Printer *printer, const Expression *operand, Precedence least)
{
    bool needs_brackets = precedence_of(operand) < least;
    put(printer, needs_brackets ? "(" : "");
    put_expression(printer, operand);
    put(printer, needs_brackets ? ")" : "");
}

static void put_list(Printer *printer, const char *opening, const Expression *const *items,
                     int count, const char *closing)
{
    put(printer, opening);
    for (int i = 0; i < count; i++) {
        put(printer, i > 0 ? ", " : "");
        put_expression(printer, items[i]);
    }
    put(printer, closing);
}

// Few readers know how shifts and bit operators rank, so these bracket any other operator.
static void put_binary(Printer *printer, const Expression *binary)
{
    const OperatorInfo *info = &operator_table[binary->operation];
    Precedence own = info->precedence;
    bool is_obscure = own <= PRECEDENCE_AND || own == PRECEDENCE_SHIFT;
    const Expression *left = binary->operands[0];
    put_operand(printer, left, is_obscure && precedence_of(left) != own ? PRECEDENCE_UNARY : own);
    put(printer, " ");
    put(printer, info->symbol);
    put(printer, " ");
    put_operand(printer, binary->operands[1], is_obscure ? PRECEDENCE_UNARY : own + 1);
}

static void put_concatenation(Printer *printer, const Expression *sum)
{
    for (int i = 0; i < sum->operand_count; i++) {
        put(printer, i > 0 ? " + " : "");
        put_operand(printer, sum->operands[i], PRECEDENCE_PRODUCT);
    }
}

static void put_member(Printer *printer, const Expression *member)
{
    if (member->operand_count > 0) {
        put_operand(printer, member->operands[0], PRECEDENCE_PRIMARY);
        put(printer, member->kind == EXPRESSION_REFERENCE ? "::" : ".");
    }
    if (member->kind != EXPRESSION_FIELD)
        put_text(printer, TOKEN_CALLEE, member);
    else if (!is_full(printer))
        buffer_add_text(&printer->text, member->text);
}

static void put_creation(Printer *printer, const Expression *creation)
{
    int count = creation->operand_count;
    put_keyword(printer, "new", " ");
    put_text(printer, creation->kind == EXPRESSION_NEW ? TOKEN_CALLEE : TOKEN_CLASS, creation);
    if (creation->kind == EXPRESSION_NEW) {
        put_list(printer, "(", creation->operands, count, ")");
    } else if (creation->kind != EXPRESSION_ALLOCATION) {
        int lengths = creation->kind == EXPRESSION_NEW_ARRAY ? count : 0;
        for (int i = 0; (i < lengths || i < creation->rank) && !is_full(printer); i++)
            put_list(printer, "[", creation->operands + (i < lengths ? i : 0), i < lengths, "]");
        if (creation->kind == EXPRESSION_ARRAY)
            put_list(printer, " {", creation->operands, count, "}");
    }
}

static void put_expression(Printer *printer, const Expression *expression)
{
    const Expression *const *operands = expression->operands;
    int count = expression->operand_count;
    switch (expression->kind) {
    case EXPRESSION_VARIABLE:
        put_text(printer, TOKEN_VARIABLE, expression);
        break;
    case EXPRESSION_NUMBER:
    case EXPRESSION_LITERAL:
    case EXPRESSION_LOOSE_LITERAL:
        put_text(printer, TOKEN_CONSTANT, expression);
        break;
    case EXPRESSION_NAME:
    case EXPRESSION_SUPER:
        put_token(printer, TOKEN_KEYWORD, expression->text, NULL);
        break;
    case EXPRESSION_CLASS:
        put_text(printer, TOKEN_CLASS, expression);
        break;
    case EXPRESSION_BLOCK:
        put_text(printer, TOKEN_BLOCK, expression);
        break;
    case EXPRESSION_UNARY:
        // The brackets of -(-a) keep it from reading as a decrement.
        put(printer, operator_table[expression->operation].symbol);
        put_operand(printer, operands[0],
                    expression->operation == OPERATOR_NEGATE ? PRECEDENCE_PRIMARY
                                                             : PRECEDENCE_UNARY);
        break;
    case EXPRESSION_BINARY:
        put_binary(printer, expression);
        break;
    case EXPRESSION_CAST:
        put(printer, "(");
        put_text(printer, TOKEN_CLASS, expression);
        put(printer, ") ");
        put_operand(printer, operands[0], PRECEDENCE_UNARY);
        break;
    case EXPRESSION_INSTANCEOF:
        put_operand(printer, operands[0], PRECEDENCE_UNARY);
        put(printer, " ");
        put_keyword(printer, "instanceof", " ");
        put_text(printer, TOKEN_CLASS, expression);
        break;
    case EXPRESSION_CONCATENATION:
        put_concatenation(printer, expression);
        break;
    case EXPRESSION_FIELD:
    case EXPRESSION_METHOD:
    case EXPRESSION_REFERENCE:
        put_member(printer, expression);
        break;
    case EXPRESSION_ELEMENT:
        put_operand(printer, operands[0], PRECEDENCE_PRIMARY);
        put_list(printer, "[", operands + 1, 1, "]");
        break;
    case EXPRESSION_POINTER:
        buffer_add_text(&printer->text, expression->text);
        put_operand(printer, operands[0], PRECEDENCE_UNARY);
        break;
    case EXPRESSION_CALL:
        put_expression(printer, operands[0]);
        put_list(printer, "(", operands + 1, count - 1, ")");
        break;
    case EXPRESSION_ALLOCATION:
    case EXPRESSION_NEW:
    case EXPRESSION_NEW_ARRAY:
    case EXPRESSION_ARRAY:
        put_creation(printer, expression);
        break;
    case EXPRESSION_LAMBDA:
        put_list(printer, "(", operands, count - 1, ") -> ");
        put_expression(printer, operands[count - 1]);
        break;
    case EXPRESSION_BOOTSTRAP:
        put_keyword(printer, "dynamic", "");
        put_list(printer, "[", operands, count, "]");
        break;
    }
}

static void put_statement(Printer *printer, const Statement *statement)
{
    static const char *const keywords[STATEMENT_DEFINE + 1] = {
        [STATEMENT_IF] = "if",      [STATEMENT_SWITCH] = "switch", [STATEMENT_GOTO] = "goto",
        [STATEMENT_JSR] = "jsr",    [STATEMENT_RET] = "ret",       [STATEMENT_RETURN] = "return",
        [STATEMENT_THROW] = "throw"};
    bool is_test = statement->kind == STATEMENT_IF || statement->kind == STATEMENT_SWITCH;
    if (keywords[statement->kind])
        put_keyword(printer, keywords[statement->kind], statement->value ? " " : "");
    if (statement->target) {
        put_expression(printer, statement->target);
        put(printer, " = ");
    }
    if (statement->value)
        put_list(printer, is_test ? "(" : "", &statement->value, 1, is_test ? ")" : "");
}

static CodeLine print_line(Printer *printer, const Body *body, const Statement *statement)
{
    put_statement(printer, statement);
    int variable = statement_defines(statement);
    bool is_store = variable != NO_VARIABLE && !body->variables.items[variable].is_synthetic;
    int count = printer->tokens.count;
    Tokens tokens = {arena_uninitialized(printer->arena, (size_t)count, sizeof(Token)), count,
                     count};
    if (count > 0)
        memcpy(tokens.items, printer->tokens.items, (size_t)count * sizeof(Token));
    printer->tokens.count = 0;
    printer->size += printer->text.length;
    return (CodeLine){statement->position, statement->line,
                      is_store ? statement->position : NO_POSITION,
                      buffer_take(&printer->text, printer->arena), tokens};
}

bool print_body(Arena *arena, const Body *body, int block_count, Listing *listing, Error *error)
{
    Printer printer = {.arena = arena};
    CodeLines *blocks = ARENA_NEW(arena, CodeLines, block_count);
    for (int block = 0; block < block_count; block++) {
        Statements statements = body->blocks[block];
        CodeLine *lines = arena_uninitialized(arena, (size_t)statements.count, sizeof(CodeLine));
        int count = 0;
        for (int i = 0; i < statements.count && !is_full(&printer); i++)
            if (statements.items[i].kind < STATEMENT_USE)
                lines[count++] = print_line(&printer, body, &statements.items[i]);
        blocks[block] = (CodeLines){lines, count, count};
    }
    buffer_free(&printer.text);
    if (is_full(&printer))
        return FAIL(error, "its statements would be too large");
    *listing = (Listing){VIEW_STATEMENTS, blocks, .case_names = body->case_names};
    return true;
}

Text print_expression(Arena *arena, const Expression *expression)
{
    Arena tokens = {0};
    Printer printer = {.arena = &tokens};
    put_expression(&printer, expression);
    arena_free(&tokens);
    return buffer_finish(&printer.text, arena);
}
