// R calls this when it loads the library. extendr registers the entry points.

#include "caracas.h"
#include <R_ext/Visibility.h>

attribute_visible void R_init_caracas(DllInfo *dll) {
  R_init_caracas_extendr(dll);
  caracas_prepare_jumps();
  caracas_register_handles(dll);
  caracas_record_panics();
}
