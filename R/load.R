.onLoad <- function(libname, pkgname) {
  register_products()
  when_loaded("knitr", offer_rtex)
  when_loaded("knitr", offer_symbolic)
  when_loaded("Matrix", meet_matrix)
}

# Runs `action` once a package is loaded, without loading it.
when_loaded <- function(package, action) {
  if (isNamespaceLoaded(package)) action()
  setHook(packageEvent(package, "onLoad"), function(...) action())
}

# Matrix's S4 methods accept any second operand, and R tries them before our S3 methods.
meet_matrix <- function() {
  where <- new.env()
  methods::setPackageName("caracas", where)
  methods::setOldClass("caracas_symbol", where = where)
  operator <- function(e1, e2) operate("operator", .Generic, e1, e2)
  for (class in c("Matrix", "sparseVector")) {
    class <- methods::className(class, "Matrix")
    methods::setMethod("Ops", list(class, "caracas_symbol"), operator, where = where)
    methods::setMethod("Ops", list("caracas_symbol", class), operator, where = where)
  }
  add_matrix_methods(where)
}
