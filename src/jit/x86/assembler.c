/* Instruction encoding, after volume 2, chapter 2 of Intel's manual. */
#include "assembler.h"

enum { LONGEST_ITEM = 2 * IR_MAX_VECTOR_BYTES, FIRST_CAPACITY = 4096, TRAP = 0xCC, CONDITIONAL_JUMP_SIZE = 6 };

bool asm_begin(Assembler *as, Isa isa, bool is_64_bit, size_t label_count)
{
    *as = (Assembler){.isa = isa, .is_64_bit = is_64_bit, .vector_bytes = 4 * isa_lane_count(isa)};
    as->current = SECTION_HOT;
    for (Section *section = as->sections; section < as->sections + SECTION_COUNT; section++)
        if (!memory_reserve(&section->bytes, &section->capacity, FIRST_CAPACITY, 1))
            return false;
    as->labels = memory_zeroed(label_count, sizeof *as->labels);
    return as->labels != NULL;
}

void asm_free(Assembler *as)
{
    for (int i = 0; i < SECTION_COUNT; i++)
        memory_free(as->sections[i].bytes);
    memory_free(as->labels);
    memory_free(as->fixups);
}

/* Room for one item. Out of memory, it writes over what is there, which will not be linked. */
static uint8_t *open_item(Assembler *as, SectionName name)
{
    Section *section = &as->sections[name];
    size_t needed = section->size + LONGEST_ITEM;
    if (UNLIKELY(needed > section->capacity) && !memory_reserve(&section->bytes, &section->capacity, needed, 1)) {
        as->failed = true;
        section->size = 0;
    }
    return section->bytes + section->size;
}

static Position position_of(const Assembler *as, const uint8_t *byte)
{
    return (Position){as->current, (uint32_t)(byte - as->sections[as->current].bytes)};
}

static void close_item(Assembler *as, const uint8_t *end)
{
    as->sections[as->current].size = position_of(as, end).offset;
}

static uint8_t *put_word(uint8_t *out, int32_t word)
{
    memcpy(out, &word, sizeof word);
    return out + sizeof word;
}

static uint8_t *put_reference(Assembler *as, uint8_t *out, int label, int32_t addend)
{
    if (memory_reserve(&as->fixups, &as->fixup_capacity, as->fixup_count + 1, sizeof *as->fixups))
        as->fixups[as->fixup_count++] = (Fixup){position_of(as, out), label};
    else
        as->failed = true;
    return put_word(out, addend);
}

int32_t asm_constant(Assembler *as, const void *bytes, size_t size)
{
    Section *pool = &as->sections[SECTION_POOL];
    memset(open_item(as, SECTION_POOL), 0, size);
    size_t offset = align_up(pool->size, size);
    memcpy(pool->bytes + offset, bytes, size);
    pool->size = offset + size;
    return (int32_t)offset;
}

void asm_bytes(Assembler *as, uint64_t bytes, int count)
{
    uint8_t *out = open_item(as, as->current);
    memcpy(out, &bytes, sizeof bytes);
    close_item(as, out + count);
}

static int hardware_number(int reg)
{
    return reg < AX ? reg : reg & 15;
}

/* The R, X and B bits, in the order that REX has them. */
static int extension_bits(int reg, Operand rm)
{
    return (reg & 8) >> 1 | (rm.index & 8) >> 2 | (rm.base & 8) >> 3;
}

/* A short displacement counts in units of `unit` bytes. `trailing` bytes of the instruction follow. */
static uint8_t *put_operands(Assembler *as, uint8_t *out, int reg, Operand rm, int unit, int trailing)
{
    int middle = (reg & 7) << 3, base = rm.base & 7;
    if (rm.type == IN_REGISTER) {
        *out++ = 0xC0 | middle | base;
        return out;
    }
    if (rm.type == IN_POOL) {
        *out++ = middle | 5;
        return put_reference(as, out, 0, as->is_64_bit ? rm.offset - trailing : rm.offset);
    }
    int32_t units = rm.offset >> __builtin_ctz(unit);
    bool is_short = (rm.offset & (unit - 1)) == 0 && units == (int8_t)units;
    int mode = rm.offset == 0 && base != (BP & 7) ? 0 : is_short ? 0x40 : 0x80;
    if (rm.index || base == (SP & 7)) {
        *out++ = mode | middle | 4;
        *out++ = rm.shift << 6 | ((rm.index ? rm.index : SP) & 7) << 3 | base;
    } else {
        *out++ = mode | middle | base;
    }
    if (mode == 0x40)
        *out++ = (uint8_t)units;
    return mode == 0x80 ? put_word(out, rm.offset) : out;
}

static int map_of(uint32_t opcode)
{
    return (int)(opcode >> 8 & 3);
}

static int prefix_of(uint32_t opcode)
{
    return (int)(opcode >> 10 & 3);
}

static uint8_t *put_legacy_prefixes(const Assembler *as, uint8_t *out, uint32_t opcode, int extension)
{
    static const uint8_t prefixes[] = {0, 0x66, 0xF3, 0xF2}, maps[] = {0, 0, 0x38, 0x3A};
    if (prefix_of(opcode))
        *out++ = prefixes[prefix_of(opcode)];
    if (as->is_64_bit && (extension || (opcode & (SET_W | BYTE_REGISTER))))
        *out++ = 0x40 | (opcode & SET_W ? 8 : 0) | extension;
    if (map_of(opcode))
        *out++ = 0x0F;
    if (map_of(opcode) > 1)
        *out++ = maps[map_of(opcode)];
    return out;
}

static uint8_t *put_vex_prefix(uint8_t *out, const VectorInstruction *in)
{
    int extension = extension_bits(in->reg, in->rm);
    int last = (~in->source & 15) << 3 | (in->bytes == 32) << 2 | prefix_of(in->opcode);
    if ((extension & 3) == 0 && map_of(in->opcode) == 1 && !(in->opcode & SET_W)) {
        *out++ = 0xC5;
        *out++ = (~extension & 4) << 5 | last;
    } else {
        *out++ = 0xC4;
        *out++ = (~extension & 7) << 5 | map_of(in->opcode);
        *out++ = (in->opcode & SET_W ? 0x80 : 0) | last;
    }
    return out;
}

static uint8_t *put_evex_prefix(uint8_t *out, const VectorInstruction *in)
{
    int extension = extension_bits(in->reg, in->rm) | (hardware_number(in->rm.base) & 16) >> 3;
    *out++ = 0x62;
    *out++ = (~extension & 7) << 5 | (~hardware_number(in->reg) & 16) | map_of(in->opcode);
    *out++ = (in->opcode & WIDE ? 0x80 : 0) | (~in->source & 15) << 3 | 4 | prefix_of(in->opcode);
    *out++ = in->zeroing << 7 | (in->bytes / 32) << 5 | (in->rm.broadcast != 0) << 4 |
             (~hardware_number(in->source) & 16) >> 1 | (in->mask & 7);
    return out;
}

void asm_short(Assembler *as, uint32_t opcode, int reg)
{
    uint8_t *out = put_legacy_prefixes(as, open_item(as, as->current), opcode, (reg & 8) >> 3);
    *out++ = (uint8_t)(opcode | (reg & 7));
    close_item(as, out);
}

void asm_general(Assembler *as, uint32_t opcode, int reg, Operand rm)
{
    uint8_t *out = put_legacy_prefixes(as, open_item(as, as->current), opcode, extension_bits(reg, rm));
    *out++ = (uint8_t)opcode;
    close_item(as, put_operands(as, out, reg, rm, 1, 0));
}

void asm_vector(Assembler *as, VectorInstruction instruction)
{
    VectorInstruction *in = &instruction;
    uint8_t *out = open_item(as, as->current);
    int unit = 1;
    if (!in->bytes)
        in->bytes = (uint8_t)as->vector_bytes;
    int registers = hardware_number(in->reg) | hardware_number(in->source) | hardware_number(in->rm.base);
    if (as->isa == ISA_SSE2) {
        out = put_legacy_prefixes(as, out, in->opcode, extension_bits(in->reg, in->rm));
    } else if (in->bytes < 64 && registers < 16) {
        out = put_vex_prefix(out, in);
    } else {
        out = put_evex_prefix(out, in);
        unit = in->rm.broadcast ? in->rm.broadcast : in->span ? in->span : in->bytes;
    }
    *out++ = (uint8_t)in->opcode;
    out = put_operands(as, out, in->reg, in->rm, unit, in->has_immediate);
    if (in->has_immediate)
        *out++ = in->immediate;
    close_item(as, out);
}

void asm_jump(Assembler *as, Condition condition, int label)
{
    uint8_t *out = open_item(as, as->current);
    if (condition != ALWAYS)
        *out++ = 0x0F;
    *out++ = condition == ALWAYS ? 0xE9 : 0x80 | condition;
    close_item(as, put_reference(as, out, label, 0));
}

void asm_undo_jump(Assembler *as)
{
    if (as->failed)
        return;
    as->sections[as->current].size -= CONDITIONAL_JUMP_SIZE;
    as->fixup_count--;
}

void asm_bind(Assembler *as, int label)
{
    as->labels[label] = (Position){as->current, (uint32_t)as->sections[as->current].size};
}

bool asm_link(const Assembler *as, MachineCode *code)
{
    size_t starts[SECTION_COUNT + 1] = {0, align_up(as->sections[SECTION_POOL].size, CACHE_LINE)};
    for (int i = SECTION_ENTRY; i < SECTION_COUNT; i++)
        starts[i + 1] = starts[i] + as->sections[i].size;
    code->entry = starts[SECTION_ENTRY];
    code->size = starts[SECTION_COUNT];
    code->pages = as->failed ? NULL : code_pages_alloc(code->size);
    if (!code->pages)
        return false;
    memset(code->pages, TRAP, code->entry);
    for (int i = 0; i < SECTION_COUNT; i++)
        memcpy(code->pages + starts[i], as->sections[i].bytes, as->sections[i].size);
    for (size_t i = 0; i < as->fixup_count; i++) {
        Fixup fixup = as->fixups[i];
        Position label = as->labels[fixup.label];
        size_t at = starts[fixup.position.section] + fixup.position.offset;
        uint32_t word;
        memcpy(&word, code->pages + at, sizeof word);
        if (fixup.label == 0 && !as->is_64_bit)
            word += (uint32_t)(uintptr_t)code->pages;
        else
            word += (uint32_t)(starts[label.section] + label.offset - at - sizeof word);
        memcpy(code->pages + at, &word, sizeof word);
    }
    return true;
}
