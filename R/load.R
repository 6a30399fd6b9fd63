.onLoad <- function(libname, pkgname) {
  offer_rtex()
}
