/* Processes that exit in mid-frame must all end. */
#include "copy.h"
#include "quitter.h"

#include <stdio.h>

enum { AT_ONCE = 3, PATIENCE_MILLISECONDS = 300000 };

static HANDLE start_quitter(int number)
{
    char command[32];
    PROCESS_INFORMATION process;
    snprintf(command, sizeof command, "quitter %d", number);
    REQUIRE(CreateProcessA(built_file("dll_quitter.exe"), command, NULL, NULL, FALSE, DETACHED_PROCESS, NULL, NULL,
                           &(STARTUPINFOA){.cb = sizeof(STARTUPINFOA)}, &process));
    CloseHandle(process.hThread);
    return process.hProcess;
}

static bool expect_end(HANDLE process)
{
    DWORD status = 0;
    bool ended = EXPECT(WaitForSingleObject(process, PATIENCE_MILLISECONDS) == WAIT_OBJECT_0);
    if (!ended)
        TerminateProcess(process, 1);
    GetExitCodeProcess(process, &status);
    CloseHandle(process);
    return ended && EXPECT_EQUAL(status, QUITTER_STATUS);
}

TEST_WITHOUT_CONTEXT(three_hundred_processes_end)
{
    HANDLE running[AT_ONCE] = {0};
    bool going_well = true;
    /* Twenty are enough for each way to quit, on each drawable. */
    int processes = test_repeats(300);
    SetEnvironmentVariableA("FATHOM_THREADS", "4");
    for (int i = 0; i < processes + AT_ONCE; i++) {
        HANDLE *place = &running[i % AT_ONCE];
        test_case("process %d", i - AT_ONCE);
        if (*place && !expect_end(*place))
            going_well = false;
        *place = going_well && i < processes ? start_quitter(i) : NULL;
    }
}
