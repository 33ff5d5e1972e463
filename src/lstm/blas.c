#include "blas.h"

#include <dlfcn.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

/* OpenBLAS goes by a processor's model, and may take one newer than itself for a very old one. */
static void name_the_processor(void)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vl"))
        (void)setenv("OPENBLAS_CORETYPE", "SkylakeX", 0);
    else if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        (void)setenv("OPENBLAS_CORETYPE", "Haswell", 0);
#endif
}

/* A serial OpenBLAS has the same name as the others, but hands out its work space without a lock,
 * so two calls at once spoil each other's products. It may be built with locks, but does not say.
 */
static bool is_serial(void *library)
{
    int (*kind_of_threads)(void) = NULL;
    void *symbol = dlsym(library, "openblas_get_parallel");
    memcpy((void *)&kind_of_threads, (const void *)&symbol, sizeof kind_of_threads);
    return kind_of_threads && kind_of_threads() == 0;
}

mg_status mg_load_sgemm(mg_sgemm *out, int32_t *threads, const mg_diag *diag)
{
    /* The products are too small to share, so each of our threads has its own. */
    (void)setenv("OPENBLAS_NUM_THREADS", "1", 1);
    (void)setenv("OMP_NUM_THREADS", "1", 1);
    name_the_processor();
    const char *chosen = getenv("MARIOGEN_OPENBLAS");
    void *library = dlopen(chosen && *chosen ? chosen : "libopenblas.so.0", RTLD_NOW | RTLD_LOCAL);
    void *symbol = library ? dlsym(library, "cblas_sgemm") : NULL;
    if (!symbol)
        return mg_fail(diag, MG_NOWHERE,
                       "training an LSTM needs OpenBLAS (%s); install it, as with 'sudo apt-get "
                       "install libopenblas0-pthread', or give its path in MARIOGEN_OPENBLAS",
                       dlerror());
    memcpy((void *)out, (const void *)&symbol, sizeof *out);
    if (*threads > 1 && is_serial(library)) {
        *threads = 1;
        mg_warn(diag, MG_NOWHERE,
                "this OpenBLAS is a serial build, which threads cannot share, so training uses "
                "one; for more, run 'sudo apt-get install libopenblas0-pthread', or give a "
                "threaded build's path in MARIOGEN_OPENBLAS");
    }
    return MG_OK;
}
