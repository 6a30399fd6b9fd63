// An owner is an R object that holds a value of the engine, and releases it when R collects it.

#include "caracas.h"
#include <Rversion.h>

#if R_VERSION < R_Version(4, 6, 0)

// A vector from a custom allocator. That is cheaper than a finalizer, which keeps its object for
// one more collection.

#include <stdlib.h>
#include <string.h>
#include <R_ext/Rallocators.h>

static void *take_block(R_allocator_t *allocator, size_t size) {
  return malloc(size);
}

// R keeps its copy of the allocator inside the block.
static void free_block(R_allocator_t *allocator, void *block) {
  caracas_release(allocator->data);
  free(block);
}

SEXP caracas_new_owner(const Value *value) {
  R_allocator_t allocator = {take_block, free_block, NULL, (void *) value};
  SEXP owner = Rf_allocVector3(RAWSXP, sizeof value, &allocator);
  memcpy(RAW(owner), &value, sizeof value);
  return owner;
}

const Value *caracas_owned(SEXP owner) {
  const Value *value;
  memcpy(&value, RAW(owner), sizeof value);
  return value;
}

#else

// An external pointer, since R's interface has no custom allocators from 4.6 on.

static void release(SEXP owner) {
  const Value *value = R_ExternalPtrAddr(owner);
  R_ClearExternalPtr(owner);
  caracas_release(value);
}

SEXP caracas_new_owner(const Value *value) {
  SEXP owner = PROTECT(R_MakeExternalPtr((void *) value, R_NilValue, R_NilValue));
  R_RegisterCFinalizer(owner, release);
  UNPROTECT(1);
  return owner;
}

const Value *caracas_owned(SEXP owner) {
  return R_ExternalPtrAddr(owner);
}

#endif
