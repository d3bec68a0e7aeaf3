#pragma once

/* What dll_quitter.exe exits with when it got as far as it meant to. */
enum { QUITTER_STATUS = 42 };
