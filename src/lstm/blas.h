/* OpenBLAS, which is loaded only when training begins, so that nothing else needs or waits for it.
 */
#ifndef MARIOGEN_LSTM_BLAS_H
#define MARIOGEN_LSTM_BLAS_H

#include "mariogen/base/diag.h"

/* As cblas.h numbers them. */
enum {
    MG_ROW_MAJOR = 101,
    MG_NOT_TRANSPOSED = 111,
    MG_TRANSPOSED = 112,
};

/** `cblas_sgemm`, on the calling thread alone. */
typedef void (*mg_sgemm)(int order, int a_turn, int b_turn, int m, int n, int k, float alpha,
                         const float *a, int a_stride, const float *b, int b_stride, float beta,
                         float *c, int c_stride);

/** Call it before starting threads, since it sets variables in the environment. If the library is
 *  not safe to call from several threads at once, it lowers `*threads` to 1 and warns. */
mg_status mg_load_sgemm(mg_sgemm *out, int32_t *threads, const mg_diag *diag);

#endif
