/* What a program's file says of it. The offsets are those of Microsoft's "PE Format". */
#include "fathom/settings.h"
#include "files.h"

enum {
    DOS_SIGNATURE = 0x5A4D,
    DOS_NEW_HEADER = 0x3C,
    PE_SIGNATURE = 0x4550,
    /* From the signature. */
    PE_MACHINE = 4,
    PE_SECTION_COUNT = 6,
    PE_TIME = 8,
    PE_OPTIONAL_SIZE = 20,
    PE_OPTIONAL = 24,
    /* In the optional header. */
    MAGIC_64_BIT = 0x20B,
    DIRECTORIES_32_BIT = 96,
    DIRECTORIES_64_BIT = 112,
    DIRECTORY_DEBUG = 6,
    DIRECTORY_DOTNET = 14,

    SECTION_BYTES = 40,
    SECTION_ADDRESS = 12,
    SECTION_FILE_SIZE = 16,
    SECTION_FILE_OFFSET = 20,
    MOST_SECTIONS = 96,

    DEBUG_ENTRY_BYTES = 28,
    DEBUG_TYPE = 12,
    DEBUG_REPRODUCIBLE = 16,
    MOST_DEBUG_ENTRIES = 32,

    DOTNET_FLAGS = 16,
    DOTNET_IL_ONLY = 1,
    DOTNET_32_BIT = 2,
};

typedef struct Image {
    File *file;
    uint32_t header;
} Image;

/* Where a directory lies in the file. All zero if there is none. */
typedef struct Extent {
    uint32_t offset, size;
} Extent;

/* Past the file's end, all is zero. */
static uint32_t read_number(const Image *image, uint32_t offset, size_t size)
{
    uint32_t value = 0;
    return file_read(image->file, offset, &value, size) == size ? value : 0;
}

static Extent find_directory(const Image *image, uint32_t index)
{
    uint32_t optional = image->header + PE_OPTIONAL;
    uint32_t table =
        optional + (read_number(image, optional, 2) == MAGIC_64_BIT ? DIRECTORIES_64_BIT : DIRECTORIES_32_BIT);
    uint32_t address = index < read_number(image, table - 4, 4) ? read_number(image, table + 8 * index, 4) : 0;
    uint32_t section = optional + read_number(image, image->header + PE_OPTIONAL_SIZE, 2);
    int count = min_int((int)read_number(image, image->header + PE_SECTION_COUNT, 2), MOST_SECTIONS);
    for (; address && count > 0; count--, section += SECTION_BYTES) {
        uint32_t within = address - read_number(image, section + SECTION_ADDRESS, 4);
        if (within < read_number(image, section + SECTION_FILE_SIZE, 4))
            return (Extent){read_number(image, section + SECTION_FILE_OFFSET, 4) + within,
                            read_number(image, table + 8 * index + 4, 4)};
    }
    return (Extent){0};
}

/* A reproducible build has a hash in place of its link time, which can fall in any year. */
static bool has_link_time(const Image *image)
{
    Extent debug = find_directory(image, DIRECTORY_DEBUG);
    for (uint32_t i = 0; i < debug.size / DEBUG_ENTRY_BYTES && i < MOST_DEBUG_ENTRIES; i++)
        if (read_number(image, debug.offset + i * DEBUG_ENTRY_BYTES + DEBUG_TYPE, 4) == DEBUG_REPRODUCIBLE)
            return false;
    return read_number(image, image->header + PE_TIME, 4) != 0;
}

/* Every fourth year is a leap year from 1968 to 2099. */
static int year_of(uint32_t seconds_since_1970)
{
    enum { DAY = 86400, DAYS_FROM_1968 = 731, DAYS_IN_FOUR_YEARS = 1461 };
    return 1968 + (int)(seconds_since_1970 / DAY + DAYS_FROM_1968) * 4 / DAYS_IN_FOUR_YEARS;
}

static Executable describe(Image *image)
{
    if (read_number(image, 0, 2) != DOS_SIGNATURE)
        return (Executable){0};
    image->header = read_number(image, DOS_NEW_HEADER, 4);
    if (read_number(image, image->header, 4) != PE_SIGNATURE)
        return (Executable){.machine = MACHINE_16_BIT};
    uint32_t machine = read_number(image, image->header + PE_MACHINE, 2);
    Extent dotnet = find_directory(image, DIRECTORY_DOTNET);
    uint32_t flags = dotnet.size ? read_number(image, dotnet.offset + DOTNET_FLAGS, 4) : 0;
    Executable executable = {.machine = machine == 0x14C    ? MACHINE_X86
                                        : machine == 0x8664 ? MACHINE_X64
                                                            : MACHINE_OTHER};
    executable.any_machine =
        executable.machine == MACHINE_X86 && (flags & (DOTNET_IL_ONLY | DOTNET_32_BIT)) == DOTNET_IL_ONLY;
    executable.link_year = has_link_time(image) ? year_of(read_number(image, image->header + PE_TIME, 4)) : 0;
    return executable;
}

Executable executable_read(const char *path)
{
    Image image = {file_open(path), 0};
    if (!image.file)
        return (Executable){0};
    Executable executable = describe(&image);
    file_close(image.file);
    return executable;
}

const char *path_name(const char *path)
{
    for (const char *separator; (separator = strpbrk(path, "\\/")) != NULL;)
        path = separator + 1;
    return path;
}
