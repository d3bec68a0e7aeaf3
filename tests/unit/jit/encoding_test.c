/* What the back end emits, as Zydis decodes it, in both modes and whatever this processor has. */
#include "testing.h"

#include "jit/x86/assembler.h"

#include <Zydis/Zydis.h>
#include <stdio.h>

typedef struct Decoded {
    ZydisDecodedInstruction instruction;
    ZydisDecodedOperand operands[ZYDIS_MAX_OPERAND_COUNT];
} Decoded;

static Decoded decode(bool is_64_bit, const uint8_t *bytes, size_t size)
{
    ZydisDecoder decoder;
    Decoded decoded;
    ZydisDecoderInit(&decoder, is_64_bit ? ZYDIS_MACHINE_MODE_LONG_64 : ZYDIS_MACHINE_MODE_LEGACY_32,
                     is_64_bit ? ZYDIS_STACK_WIDTH_64 : ZYDIS_STACK_WIDTH_32);
    assert_true(ZYAN_SUCCESS(ZydisDecoderDecodeFull(&decoder, bytes, size, &decoded.instruction, decoded.operands)));
    return decoded;
}

/* Lists have a space at each end. */
static bool is_listed(const char *list, const char *word)
{
    char spaced[64];
    snprintf(spaced, sizeof spaced, " %s ", word);
    return strstr(list, spaced) != NULL;
}

static void check_instruction_set(Isa isa, const ZydisDecodedInstruction *instruction)
{
    static const char *const added[ISA_COUNT] = {
        [ISA_SSE2] = " I86 I186 I386 LONGMODE SSE SSE2 ",
        [ISA_AVX2] = " AVX AVX2 FMA ",
        [ISA_AVX512] = " AVX512F_512 AVX512F_128 AVX512F_128N AVX512F_KOP AVX512BW_512 AVX512BW_128N AVX512DQ_128N ",
    };
    const char *set = ZydisISASetGetString(instruction->meta.isa_set);
    /* Legacy vector instructions would stall among VEX ones. */
    bool allowed = false;
    for (Isa level = ISA_SSE2; level <= isa; level++)
        allowed |= is_listed(added[level], set);
    if (!allowed || (isa != ISA_SSE2 && is_listed(" SSE SSE2 ", set)))
        fail_msg("%s is of %s, in code for %s", ZydisMnemonicGetString(instruction->mnemonic), set, isa_name(isa));
}

static void check_mnemonic(const ZydisDecodedInstruction *instruction)
{
    static const char meant[] =
        " add sub imul and or shl shr cmp test bsf lea mov movzx push pop ret jmp jb jnb jz jnz jbe jnbe"
        " setb setnb setz setnz setbe setnbe kmovw kandw kandnw korw kxorw kxnorw knotw kortestw zeroupper"
        " movaps movups movd movq movhps movmskps testps broadcastss broadcastsd pbroadcastd insertf128 insertf32x4"
        " extractf128 extractf32x4 addps subps mulps divps minps maxps sqrtps roundps rndscaleps cmpps fmadd132ps"
        " fmadd213ps fmadd231ps cvtps2dq cvttps2dq cvtdq2ps cvtps2pd cvtpd2ps addpd mulpd minpd maxpd pand pandd por"
        " pord pxor pxord pandn pandnd pternlogd blendvps pblendmd paddd psubd pmulld pmuludq pminsd pmaxsd pcmpeqd"
        " pcmpgtd pcmpd pslld psrld psrad paddw psubw paddusw psubusw pmullw pmulhuw pmaddwd psllw psrlw paddusb"
        " pshufb pshufd shufps permq punpcklbw punpcklwd punpckldq punpckhdq punpcklqdq packssdw packuswb pinsrw"
        " pinsrd pmovzxbd pmovzxdq pmovdb pmovqd pavgb pmaddubsw pmulhrsw pmulhw packusdw ";
    const char *name = ZydisMnemonicGetString(instruction->mnemonic);
    if (!is_listed(meant, name + (name[0] == 'v')))
        fail_msg("%s is not an instruction of the back end", name);
}

/* Branches stay in the code, constants are in the pool, and registers are within the limit. */
static void check_operands(const Decoded *decoded, const MachineCode *code, size_t end, Target target)
{
    for (int i = 0; i < decoded->instruction.operand_count_visible; i++) {
        const ZydisDecodedOperand *operand = &decoded->operands[i];
        bool is_memory = operand->type == ZYDIS_OPERAND_TYPE_MEMORY;
        if (operand->type == ZYDIS_OPERAND_TYPE_IMMEDIATE && operand->imm.is_relative)
            assert_in_range(end + operand->imm.value.s, code->entry, code->size - 1);
        else if (is_memory && operand->mem.base == ZYDIS_REGISTER_RIP)
            assert_in_range(end + operand->mem.disp.value, 0, code->entry - operand->size / 8);
        else if (is_memory && operand->mem.base == ZYDIS_REGISTER_NONE)
            assert_in_range((uint32_t)(operand->mem.disp.value - (uintptr_t)code->pages), 0, code->entry - 1);
        else if (operand->type == ZYDIS_OPERAND_TYPE_REGISTER && operand->size >= 128 && target.vector_registers)
            assert_in_range(ZydisRegisterGetId(operand->reg.value), 0, target.vector_registers - 1);
    }
}

static void check_program(Isa isa, Target target, uint32_t seed)
{
    Ir *ir = random_program(isa, seed, 500, false);
    Program program;
    MachineCode code;
    assert_true(program_schedule(ir, &program));
    program_split_phases(&program);
    assert_true(x86_compile(&program, target, &code));
    for (size_t at = code.entry; at < code.size;) {
        Decoded decoded = decode(target.is_64_bit, code.pages + at, code.size - at);
        at += decoded.instruction.length;
        check_instruction_set(isa, &decoded.instruction);
        check_mnemonic(&decoded.instruction);
        check_operands(&decoded, &code, at, target);
    }
    code_pages_free(code.pages, code.size);
    memory_free(program.code);
    ir_destroy(ir);
}

static void programs_decode_within_their_instruction_set(void **state)
{
    (void)state;
    static const Target targets[] = {{false, 0}, {true, 0}, {true, 8}};
    for (Isa isa = ISA_SSE2; isa < ISA_COUNT; isa++)
        for (size_t i = 0; i < COUNT_OF(targets); i++)
            for (uint32_t seed = 1; seed <= 40; seed++)
                check_program(isa, targets[i], seed);
}

static Operand random_memory(uint32_t *seed, int general_count)
{
    int32_t offset = (int32_t)(random_next(seed) % 600) - 300;
    Operand memory = in_memory(AX + (int)(random_next(seed) % general_count), offset * (1 << random_next(seed) % 7));
    int index = AX + (int)(random_next(seed) % general_count);
    if (index != SP && random_next(seed) % 2) {
        memory.index = index;
        memory.shift = random_next(seed) % 4;
    }
    return memory;
}

static void check_rm(const ZydisDecodedOperand *found, Operand rm)
{
    if (rm.type == IN_REGISTER) {
        assert_int_equal(ZydisRegisterGetId(found->reg.value), rm.base);
        return;
    }
    assert_int_equal(ZydisRegisterGetId(found->mem.base), rm.base - AX);
    assert_int_equal(ZydisRegisterGetId(found->mem.index), rm.index ? rm.index - AX : -1);
    assert_int_equal(found->mem.scale, rm.index ? 1 << rm.shift : 0);
    assert_int_equal(found->mem.disp.value, rm.offset);
}

static void check_random_subtraction(Assembler *as, uint32_t *seed)
{
    uint32_t count = !as->is_64_bit ? 8 : as->isa == ISA_AVX512 ? 32 : 16;
    VectorInstruction in = {.opcode = op_info[OP_SUB].opcode, .rm = in_register((int)(random_next(seed) % count))};
    in.reg = random_next(seed) % count;
    in.source = random_next(seed) % count;
    if (random_next(seed) % 4) {
        in.rm = random_memory(seed, as->is_64_bit ? 16 : 8);
        in.rm.broadcast = as->isa == ISA_AVX512 && random_next(seed) % 2 ? 4 : 0;
    }
    Section *section = &as->sections[as->current];
    section->size = 0;
    asm_vector(as, in);
    Decoded decoded = decode(as->is_64_bit, section->bytes, section->size);
    int last = decoded.instruction.operand_count_visible - 1;
    assert_int_equal(decoded.instruction.length, section->size);
    assert_int_equal(decoded.instruction.mnemonic, as->isa == ISA_SSE2 ? ZYDIS_MNEMONIC_SUBPS : ZYDIS_MNEMONIC_VSUBPS);
    assert_int_equal(ZydisRegisterGetId(decoded.operands[0].reg.value), in.reg);
    assert_int_equal(ZydisRegisterGetId(decoded.operands[last - 1].reg.value), last > 1 ? in.source : in.reg);
    assert_int_equal(decoded.operands[last].size / 8, in.rm.broadcast ? in.rm.broadcast : as->vector_bytes);
    check_rm(&decoded.operands[last], in.rm);
}

static void operands_decode_as_they_were_given(void **state)
{
    (void)state;
    for (Isa isa = ISA_SSE2; isa < ISA_COUNT; isa++) {
        for (int is_64_bit = 0; is_64_bit < 2; is_64_bit++) {
            Assembler as;
            assert_true(asm_begin(&as, isa, is_64_bit, 1));
            for (uint32_t round = 0, seed = 1; round < 5000; round++)
                check_random_subtraction(&as, &seed);
            asm_free(&as);
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(programs_decode_within_their_instruction_set),
        cmocka_unit_test(operands_decode_as_they_were_given),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
