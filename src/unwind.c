// The entry points. Every jump out of a call into R starts here, after Rust has returned.

#include "caracas.h"
#include <setjmp.h>
#include <time.h>
#include <R_ext/Visibility.h>

// The jump that R began in a call from Rust, held back until Rust has freed its memory.
static SEXP held_jump;
static bool is_jump_held = false;

// When the running computation first polled, and the seconds that R was last told of.
static time_t started;
static int reported;

static void call_r(const char *function, SEXP argument) {
  PROTECT(argument);
  SEXP package = PROTECT(R_FindNamespace(PROTECT(Rf_mkString("caracas"))));
  Rf_eval(PROTECT(Rf_lang2(Rf_install(function), argument)), package);
  UNPROTECT(4);
}

static void report_progress(int seconds) {
  reported = seconds;
  call_r("show_progress", Rf_ScalarInteger(seconds));
}

// Lets R jump if it is interrupted.
void caracas_poll(void) {
  R_CheckUserInterrupt();
  time_t now = time(NULL);
  if (!started) started = now;
  int seconds = (int) difftime(now, started);
  if (seconds > 2 && seconds > reported) report_progress(seconds);
}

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

// Calls a function, unless a jump is held. If R jumps out of it, that jump is held.
void caracas_holding_jumps(void (*function)(void *), void *data) {
  if (is_jump_held) return;
  Call call = {function, data};
  jmp_buf landing;
  if (setjmp(landing)) {
    is_jump_held = true;
  } else {
    R_UnwindProtect(run, &call, land, &landing, held_jump);
  }
}

// Returns `result`, unless there is a jump to go on with or a failure to raise.
SEXP caracas_checked(SEXP result) {
  bool must_jump = is_jump_held;
  is_jump_held = false;
  started = 0;
  PROTECT(result);
  if (reported) report_progress(0);
  if (must_jump) R_ContinueUnwind(held_jump);
  if (Rf_inherits(result, "caracas_failure")) call_r("raise_failure", result);
  UNPROTECT(1);
  return result;
}

// R sees a handle as a few bytes, so it would never collect for the sake of what Rust holds.
static void collect_if_due(void) {
  Collection due = caracas_due_collection();
  if (due == COLLECT_NONE) return;
  call_r("collect_garbage", Rf_ScalarLogical(due == COLLECT_ALL));
  caracas_collected(due);
}

static SEXP operate(SEXP name, SEXP arguments, SEXP bare) {
  collect_if_due();
  SEXP result = caracas_checked(caracas_operate(name, arguments, Rf_asLogical(bare) == TRUE));
  if (!Rf_inherits(result, "caracas_warned")) return result;
  call_r("raise_warnings", PROTECT(result));
  UNPROTECT(1);
  return VECTOR_ELT(result, 0);
}

static SEXP arithmetic(SEXP operator, SEXP left, SEXP right) {
  collect_if_due();
  const Value *value = NULL;
  SEXP failure = caracas_arithmetic(operator, left, right, &value);
  return caracas_checked(value ? caracas_wrap(value, false) : failure);
}

static const R_CallMethodDef entry_points[] = {
  {"operate", (DL_FUNC) &operate, 3},
  {"arithmetic", (DL_FUNC) &arithmetic, 3},
  {NULL, NULL, 0}
};

attribute_visible void R_init_caracas(DllInfo *dll) {
  R_registerRoutines(dll, NULL, entry_points, NULL, NULL);
  R_useDynamicSymbols(dll, FALSE);
  R_forceSymbols(dll, TRUE);
  R_PreserveObject(held_jump = R_MakeUnwindCont());
  caracas_register_handles(dll);
  caracas_start();
}
