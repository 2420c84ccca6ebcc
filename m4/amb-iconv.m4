# AMB_ICONV
# Add -liconv to LIBS where iconv is not in the C library.  The test includes the header that the
# sources will see: GNU libiconv's renames the functions, and may stand beside Jansson's.
AC_DEFUN([AMB_ICONV], [
amb_saved_CPPFLAGS=$CPPFLAGS
amb_saved_LIBS=$LIBS
CPPFLAGS="$JANSSON_CFLAGS $CPPFLAGS"
AC_MSG_CHECKING([for the library with iconv])
amb_iconv=missing
for amb_library in "" -liconv; do
  LIBS="$JANSSON_LIBS $amb_library $amb_saved_LIBS"
  AC_LINK_IFELSE([AC_LANG_PROGRAM([[#include <iconv.h>]],
                                  [[return iconv_close(iconv_open("", ""));]])],
                 [amb_iconv=$amb_library; break])
done
AC_MSG_RESULT([${amb_iconv:-none required}])
AS_IF([test "$amb_iconv" = missing], [AC_MSG_ERROR([iconv is required])])
CPPFLAGS=$amb_saved_CPPFLAGS
LIBS="$amb_iconv $amb_saved_LIBS"
])
