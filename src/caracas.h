// What the C shim and the Rust crate `binding` call in each other. C does only what extendr
// cannot: it stops R's jumps, and makes the ALTREP handles. See docs/r-boundary.md.

#ifndef CARACAS_H
#define CARACAS_H

#define R_NO_REMAP
#include <stdbool.h>
#include <Rinternals.h>
#include <R_ext/Rdynload.h>

// A counted reference to a value of the engine.
typedef struct Value Value;

// Rust. R may jump out of caracas_encode() and caracas_decode().
void R_init_caracas_extendr(DllInfo *dll);
void caracas_record_panics(void);
SEXP caracas_encode(const Value *value);
const Value *caracas_decode(SEXP bytes);
void caracas_release(const Value *value);

// owner.c. An owner that a finalizer has brought back to life may hold NULL.
SEXP caracas_new_owner(const Value *value);
const Value *caracas_owned(SEXP owner);

// handle.c
void caracas_register_handles(DllInfo *dll);
SEXP caracas_wrap(const Value *value, bool bare);
const Value *caracas_unwrap(SEXP object);

// unwind.c
void caracas_prepare_jumps(void);
bool caracas_stop_jump(void (*function)(void *), void *data);
void caracas_resume_jump(void);

#endif
