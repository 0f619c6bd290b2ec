AC_PREREQ([2.69])
AC_INIT([linkcert], [0.1.0])
AC_CONFIG_SRCDIR([include/linkcert/linkcert.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AM_INIT_AUTOMAKE([foreign subdir-objects -Wall tar-ustar])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
LT_INIT([disable-static])
AC_OPENMP

AC_SEARCH_LIBS([sqrt], [m])
AC_SEARCH_LIBS([__gmpz_init], [gmp], [], [AC_MSG_ERROR([GMP is missing (Debian: libgmp-dev)])])
AC_SEARCH_LIBS([mpfr_init2], [mpfr], [], [AC_MSG_ERROR([MPFR is missing (Debian: libmpfr-dev)])])
AC_SEARCH_LIBS([fmpq_poly_init], [flint], [],
  [AC_MSG_ERROR([FLINT is missing (Debian: libflint-dev)])])
# FLINT 3 contains Arb; beside FLINT 2 it is a library of its own.
AC_SEARCH_LIBS([arb_fmpz_poly_complex_roots], [flint-arb arb], [],
  [AC_MSG_ERROR([Arb is missing (Debian 12: libflint-arb-dev)])])
AC_SEARCH_LIBS([json_loadb], [jansson], [],
  [AC_MSG_ERROR([Jansson is missing (Debian: libjansson-dev)])])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
