// Stops R's jumps at a call from Rust. This is C because it takes setjmp(), which Rust lacks:
// extendr's catch_r_error() drops the jump, so that an interrupt or a restart would be lost.

#include "caracas.h"
#include <setjmp.h>

// Where the last jump that was stopped was going.
static SEXP continuation;

typedef struct {
  void (*function)(void *);
  void *data;
} Call;

static SEXP run(void *call) {
  ((Call *) call)->function(((Call *) call)->data);
  return R_NilValue;
}

static void land(void *landing, Rboolean is_jumping) {
  if (is_jumping) longjmp(*(jmp_buf *) landing, 1);
}

// Calls a function, and tells whether R tried to jump out of it.
bool caracas_stop_jump(void (*function)(void *), void *data) {
  Call call = {function, data};
  jmp_buf landing;
  if (setjmp(landing)) return true;
  R_UnwindProtect(run, &call, land, &landing, continuation);
  return false;
}

void caracas_resume_jump(void) {
  R_ContinueUnwind(continuation);
}

void caracas_prepare_jumps(void) {
  R_PreserveObject(continuation = R_MakeUnwindCont());
}
