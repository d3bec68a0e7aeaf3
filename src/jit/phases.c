/* Loop fission. A deferred block leaves its loop, and each of its phases becomes a short loop of its own over a
 * queue of records, one for each trip. A record holds the values that cross from one phase to a later one.
 *
 * One long body is bound by latency: the processor cannot see past it to the next trip. Short ones overlap, and need
 * few registers. */
#include "program.h"

/* With more vectors than this, or more scalars, a record costs more in the cache than the phases gain. */
enum { MOST_FIELDS = 48, INVARIANT = -1, NOT_CARRIED = -1 };

typedef struct Fate {
    int32_t phase;      /* 0 in the loop, and from 1 in the deferred block. */
    int32_t last_phase; /* That uses it, if a later one does. */
    int32_t field;      /* Its offset in a record. */
    IrValue renamed;
    int32_t renamed_in, stored_in; /* Phases. */
    bool is_scratch;               /* An address in scratch memory. */
} Fate;

typedef struct Splitter {
    const Instruction *old;
    Fate *fates;
    int loop, start, end; /* The outermost loop around the deferred block, and that block's OP_IF and OP_END_IF. */
    int vector_bytes, record_size;
    Instruction *code;
    size_t count, capacity;
    bool failed;
    IrValue records, stride, cursor, record;
} Splitter;

static bool find_block(Splitter *s, const Program *program)
{
    while (s->start + 1 < program->count && s->old[s->start + 1].op != OP_CUT)
        s->start++;
    if (s->start + 1 == program->count)
        return false;
    s->end = s->old[s->start].immediate;
    for (int i = s->start; i > 0; i--)
        if (s->old[i].op == OP_LOOP && s->old[i].immediate > s->start)
            s->loop = i;
    return s->loop != 0;
}

/* Reading it again costs no more than reading a copy. */
static bool is_reread(const Instruction *in)
{
    return in->op == OP_READ_SPLAT || in->op == OP_READ_LANES;
}

static bool crosses(const Splitter *s, IrValue value, int phase)
{
    int from = s->fates[value].phase;
    return from < phase && (from != INVARIANT || s->old[value].op == OP_VARIABLE);
}

static void find_crossings(Splitter *s)
{
    for (int i = s->start + 1; i < s->end; i++) {
        for (int j = 0; j < OPERAND_COUNT; j++) {
            IrValue value = s->old[i].operands[j];
            if (is_reread(&s->old[value]) && crosses(s, value, s->fates[i].phase))
                value = s->old[value].operands[0];
            if (crosses(s, value, s->fates[i].phase))
                s->fates[value].last_phase = s->fates[i].phase;
        }
    }
}

/* For the crossing values that are, or are not, vectors. A field serves again once its value's phases are over. */
static bool assign_fields(Splitter *s, bool vectors)
{
    int busy_until[MOST_FIELDS], count = 0, size = vectors ? s->vector_bytes : (int)sizeof(void *);
    for (IrValue value = 1; value < s->end; value++) {
        Fate *fate = &s->fates[value];
        if (!fate->last_phase || (s->old[value].kind == KIND_LANES) != vectors)
            continue;
        int field = 0;
        while (field < count && busy_until[field] >= fate->phase)
            field++;
        if (field == MOST_FIELDS)
            return false;
        count = max_int(count, field + 1);
        busy_until[field] = fate->last_phase;
        fate->field = s->record_size + field * size;
    }
    s->record_size = (int)align_up(s->record_size + max_int(count, 1) * size, s->vector_bytes);
    return true;
}

/* All trips share the scratch memory, so one that uses it must end before the next begins. */
static bool uses_scratch(Splitter *s)
{
    for (int i = 1; i < s->end; i++) {
        bool uses = s->old[i].op == OP_SCRATCH;
        for (int j = 0; j < OPERAND_COUNT; j++)
            uses |= s->fates[s->old[i].operands[j]].is_scratch;
        if (uses && i > s->loop)
            return true;
        s->fates[i].is_scratch = uses && s->old[i].kind == KIND_SCALAR && s->old[i].op != OP_LOAD_SCALAR;
    }
    return false;
}

static bool plan(Splitter *s, const Program *program)
{
    for (int i = 0, phase = 0; i < program->count; i++) {
        phase = i == s->end ? 0 : phase + (s->old[i].op == OP_CUT);
        s->fates[i] = (Fate){.phase = i < s->loop ? INVARIANT : phase, .field = NOT_CARRIED};
    }
    /* A variable that was put ahead of everything belongs to the phase that first uses it. */
    for (int i = s->end; i > 0; i--) {
        const Instruction *variable = &s->old[s->old[i].operands[0]];
        if (variable->op == OP_VARIABLE && variable->detail)
            s->fates[s->old[i].operands[0]].phase = s->fates[i].phase;
    }
    find_crossings(s);
    return !uses_scratch(s) && assign_fields(s, true) && assign_fields(s, false);
}

static IrValue add(Splitter *s, Instruction in)
{
    s->failed |= !memory_reserve(&s->code, &s->capacity, s->count + 1, sizeof in);
    if (s->failed)
        return 0;
    s->code[s->count] = in;
    return (IrValue)s->count++;
}

static IrValue add_op(Splitter *s, Op op, Kind kind, IrValue a, IrValue b)
{
    return add(s, (Instruction){.op = op, .kind = kind, .operands = {a, b}});
}

static IrValue add_variable(Splitter *s, Kind kind, IrValue initial)
{
    IrValue variable = add_op(s, OP_VARIABLE, kind, 0, 0);
    add_op(s, OP_SET, KIND_NONE, variable, initial);
    return variable;
}

static IrValue add_comparison(Splitter *s, IrCompare compare, IrValue a, IrValue b)
{
    return add(s,
               (Instruction){.op = OP_SCALAR_COMPARE, .kind = KIND_SCALAR, .operands = {a, b}, .immediate = compare});
}

static void copy(Splitter *s, IrValue value, int phase)
{
    Instruction in = s->old[value];
    for (int j = 0; j < OPERAND_COUNT; j++)
        in.operands[j] = s->fates[in.operands[j]].renamed;
    s->fates[value].renamed = add(s, in);
    s->fates[value].renamed_in = phase;
}

static void store_field(Splitter *s, IrValue value)
{
    Kind kind = s->old[value].kind;
    IrValue stored = s->fates[value].renamed;
    if (s->old[value].op == OP_VARIABLE)
        stored = add_op(s, OP_GET, kind, stored, 0);
    if (kind == KIND_MASK)
        stored = add_op(s, OP_MASK_TO_BITS, KIND_SCALAR, stored, 0);
    add(s, (Instruction){.op = kind == KIND_LANES ? OP_STORE : OP_STORE_SCALAR,
                         .kind = KIND_NONE,
                         .operands = {s->record, stored},
                         .immediate = s->fates[value].field,
                         .detail = kind == KIND_LANES ? 0 : sizeof(void *)});
}

static void fetch_field(Splitter *s, IrValue value, int phase)
{
    Fate *fate = &s->fates[value];
    Kind kind = s->old[value].kind;
    if (value < s->start && fate->phase == phase && fate->renamed_in != phase)
        copy(s, value, phase);
    if (!crosses(s, value, phase) || fate->renamed_in == phase)
        return;
    if (is_reread(&s->old[value])) {
        fetch_field(s, s->old[value].operands[0], phase);
        copy(s, value, phase);
        return;
    }
    IrValue fetched = add(s, (Instruction){.op = kind == KIND_LANES ? OP_READ_LANES : OP_READ_SCALAR,
                                           .kind = kind == KIND_LANES ? KIND_LANES : KIND_SCALAR,
                                           .operands = {s->record},
                                           .immediate = fate->field,
                                           .detail = kind == KIND_LANES ? 0 : sizeof(void *)});
    if (kind == KIND_MASK)
        fetched = add_op(s, OP_MASK_FROM_BITS, KIND_MASK, fetched, 0);
    fate->renamed = s->old[value].op == OP_VARIABLE ? add_variable(s, kind, fetched) : fetched;
    fate->renamed_in = phase;
}

/* In place of the block: fills a record, and keeps it if the condition holds. There is no branch to mispredict. */
static void add_enqueue(Splitter *s)
{
    s->record = add_op(s, OP_GET, KIND_SCALAR, s->cursor, 0);
    for (IrValue value = 1; value < s->start; value++)
        if (s->fates[value].field != NOT_CARRIED && s->fates[value].phase <= 0)
            store_field(s, value);
    IrValue step = add_op(s, OP_SCALAR_MUL, KIND_SCALAR, s->fates[s->old[s->start].operands[0]].renamed, s->stride);
    add_op(s, OP_SET, KIND_NONE, s->cursor, add_op(s, OP_SCALAR_ADD, KIND_SCALAR, s->record, step));
}

static void add_phase_body(Splitter *s, int first, int end)
{
    int phase = s->fates[first].phase;
    for (int i = first; i < end; i++)
        for (int j = 0; j < OPERAND_COUNT; j++)
            fetch_field(s, s->old[i].operands[j], phase);
    for (int i = first; i < end; i++) {
        copy(s, i, phase);
        if (s->fates[i].field != NOT_CARRIED && s->old[i].op != OP_VARIABLE)
            store_field(s, i);
    }
    for (int i = first; i < end && end < s->end; i++) {
        Fate *variable = &s->fates[s->old[i].operands[0]];
        if (s->old[i].op == OP_SET && variable->field != NOT_CARRIED && variable->stored_in != phase) {
            store_field(s, s->old[i].operands[0]);
            variable->stored_in = phase;
        }
    }
}

static void add_phases(Splitter *s)
{
    IrValue last = add_op(s, OP_GET, KIND_SCALAR, s->cursor, 0);
    add_op(s, OP_IF, KIND_NONE, add_comparison(s, IR_NOT_EQUAL, last, s->records), 0);
    for (int first = s->start + 2, end; first < s->end; first = end + 1) {
        for (end = first; end < s->end && s->old[end].op != OP_CUT;)
            end++;
        if (end == first)
            continue;
        IrValue cursor = add_variable(s, KIND_SCALAR, s->records);
        add_op(s, OP_LOOP, KIND_NONE, 0, 0);
        s->record = add_op(s, OP_GET, KIND_SCALAR, cursor, 0);
        add_phase_body(s, first, end);
        add_op(s, OP_SET, KIND_NONE, cursor, add_op(s, OP_SCALAR_ADD, KIND_SCALAR, s->record, s->stride));
        IrValue next = add_op(s, OP_GET, KIND_SCALAR, cursor, 0);
        add_op(s, OP_BREAK_IF, KIND_NONE, add_comparison(s, IR_EQUAL, next, last), 0);
        add_op(s, OP_END_LOOP, KIND_NONE, 0, 0);
    }
    add_op(s, OP_END_IF, KIND_NONE, 0, 0);
}

static void rewrite(Splitter *s, Program *program)
{
    for (int i = 0; i < program->count; i++) {
        if (i == s->loop) {
            s->records = add(
                s, (Instruction){.op = OP_SCRATCH, .kind = KIND_SCALAR, .immediate = (int32_t)program->scratch_size});
            s->stride = add(s, (Instruction){.op = OP_CONSTANT, .kind = KIND_SCALAR, .immediate = s->record_size});
            s->cursor = add_variable(s, KIND_SCALAR, s->records);
        }
        if (i == s->start) {
            add_enqueue(s);
            i = s->end;
        } else {
            copy(s, i, 0);
        }
    }
    add_phases(s);
}

void program_split_phases(Program *program)
{
    Splitter s = {.old = program->code, .vector_bytes = 4 * isa_lane_count(program->isa)};
    if (find_block(&s, program) && (s.fates = memory_alloc(program->count * sizeof *s.fates)) && plan(&s, program))
        rewrite(&s, program);
    memory_free(s.fates);
    if (!s.code || s.failed) {
        /* The block then runs where it stands. */
        memory_free(s.code);
        for (int i = 0; i < program->count; i++)
            program->code[i].op = program->code[i].op == OP_CUT ? OP_NOTHING : program->code[i].op;
        return;
    }
    program->scratch_size += align_up((size_t)s.old[s.start + 1].immediate * s.record_size, CACHE_LINE);
    memory_free(program->code);
    program->code = s.code;
    program->count = (int)s.count;
    program_link_branches(program);
}
