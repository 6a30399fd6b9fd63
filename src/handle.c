// A handle is an ALTREP raw vector. Its first slot owns the engine's value. Its content is
// the value's stored bytes, which are made on demand and kept in the second slot.
//
// This is C because extendr's ALTREP classes keep their state in an Robj, under a lock that a
// jump of R would never release.

#include "caracas.h"
#include <R_ext/Altrep.h>

static R_altrep_class_t handle_class;

// Objects that carry the attributes of every handle and every symbol.
static SEXP model_handle, model_symbol;

// The value for which R is making an owner, or had no room to make one.
static const Value *unowned;

static SEXP new_handle(const Value *value) {
  if (unowned) caracas_release(unowned);
  SEXP owner = PROTECT(caracas_new_owner(unowned = value));
  unowned = NULL;
  SEXP handle = R_new_altrep(handle_class, owner, R_NilValue);
  // R then changes only copies, which are plain vectors, so bytes and value cannot part.
  MARK_NOT_MUTABLE(handle);
  UNPROTECT(1);
  return handle;
}

// Takes over the reference, and returns a symbol or a bare handle.
SEXP caracas_wrap(const Value *value, bool bare) {
  SEXP handle = PROTECT(new_handle(value));
  SHALLOW_DUPLICATE_ATTRIB(handle, model_handle);
  if (bare) {
    UNPROTECT(1);
    return handle;
  }
  SEXP symbol = PROTECT(Rf_allocVector(VECSXP, 1));
  SET_VECTOR_ELT(symbol, 0, handle);
  SHALLOW_DUPLICATE_ATTRIB(symbol, model_symbol);
  UNPROTECT(2);
  return symbol;
}

// The value behind a live handle or its symbol; NULL for anything else. R cannot jump from here,
// so it passes over the lists whose length or class R may have to compute.
const Value *caracas_unwrap(SEXP object) {
  bool is_plain_list = TYPEOF(object) == VECSXP && !ALTREP(object) && !Rf_isS4(object);
  if (is_plain_list && XLENGTH(object) == 1 && Rf_inherits(object, "caracas_symbol")) {
    object = VECTOR_ELT(object, 0);
  }
  bool is_live = ALTREP(object) && R_altrep_inherits(object, handle_class);
  return is_live ? caracas_owned(R_altrep_data1(object)) : NULL;
}

static SEXP stored_bytes(SEXP handle) {
  if (R_altrep_data2(handle) == R_NilValue) {
    PROTECT(handle);
    R_set_altrep_data2(handle, caracas_encode(caracas_unwrap(handle)));
    UNPROTECT(1);
  }
  return R_altrep_data2(handle);
}

static R_xlen_t byte_count(SEXP handle) {
  return XLENGTH(stored_bytes(handle));
}

static void *first_byte(SEXP handle, Rboolean writeable) {
  return RAW(stored_bytes(handle));
}

// Unreadable bytes stay a plain vector: the rest of the file loads, and using them is an error.
static SEXP restore(SEXP class, SEXP bytes) {
  const Value *value = caracas_decode(bytes);
  return value ? new_handle(value) : bytes;
}

static SEXP new_model(SEXPTYPE type, const char *class) {
  SEXP model = Rf_allocVector(type, 1);
  R_PreserveObject(model);
  if (type == VECSXP) Rf_setAttrib(model, R_NamesSymbol, Rf_mkString("pyobj"));
  Rf_setAttrib(model, R_ClassSymbol, Rf_mkString(class));
  return model;
}

void caracas_register_handles(DllInfo *dll) {
  handle_class = R_make_altraw_class("caracas_handle", "caracas", dll);
  R_set_altrep_Length_method(handle_class, byte_count);
  R_set_altvec_Dataptr_method(handle_class, first_byte);
  R_set_altrep_Serialized_state_method(handle_class, stored_bytes);
  R_set_altrep_Unserialize_method(handle_class, restore);
  model_handle = new_model(RAWSXP, "caracas_handle");
  model_symbol = new_model(VECSXP, "caracas_symbol");
}
