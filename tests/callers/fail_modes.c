/* Usage: fail_modes INIT_FAIL|SET_FAIL|NAGERR_DEFAULT. Makes one error, and says whether the call came back. */
#include <nagh.h>
#include <nagmk26.h>

#include "check.h"

int main(int argc, char **argv)
{
    CHECK(argc == 2);
    NagError fail;
    INIT_FAIL(fail);
    if (strcmp(argv[1], "SET_FAIL") == 0)
        SET_FAIL(fail);

    double dm[UK21_CITIES * UK21_CITIES] = {0};
    uk21_fill(dm);
    *entry((Matrix){UK21_CITIES, dm}, 13, 17) = -2.5;
    Run run;
    printf("calling\n");
    h03bbc(UK21_CITIES, dm, -1, -1, run.path, &run.cost, &run.tmode, run.alg_stats, seeded(1, 1).words,
           strcmp(argv[1], "NAGERR_DEFAULT") == 0 ? NAGERR_DEFAULT : &fail);
    CHECK_EQUAL(fail.code, NE_REAL_ARRAY);
    printf("returned\n");
    return 0;
}
