// What the C shim and the Rust crate `binding` call in each other. See docs/r-boundary.md.

#ifndef CARACAS_H
#define CARACAS_H

#define R_NO_REMAP
#include <stdbool.h>
#include <Rinternals.h>
#include <R_ext/Rdynload.h>

// A counted reference to a value of the engine.
typedef struct Value Value;

typedef enum { COLLECT_NONE, COLLECT_YOUNG, COLLECT_ALL } Collection;

// Rust. A function that returns a SEXP returns a "caracas_failure" when it fails.
void caracas_start(void);
SEXP caracas_operate(SEXP name, SEXP arguments, bool bare);
SEXP caracas_arithmetic(SEXP operator, SEXP left, SEXP right, const Value **value);
SEXP caracas_encode(const Value *value);
const Value *caracas_decode(SEXP bytes);
void caracas_release(const Value *value);
Collection caracas_due_collection(void);
void caracas_collected(Collection collection);

// owner.c. An owner that a finalizer has brought back to life may hold NULL.
SEXP caracas_new_owner(const Value *value);
const Value *caracas_owned(SEXP owner);

// handle.c
void caracas_register_handles(DllInfo *dll);
SEXP caracas_wrap(const Value *value, bool bare);
const Value *caracas_unwrap(SEXP object);

// entry.c
void caracas_poll(void);
void caracas_holding_jumps(void (*function)(void *), void *data);
SEXP caracas_checked(SEXP result);

#endif
