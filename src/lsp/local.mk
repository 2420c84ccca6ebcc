libambcheck_a_SOURCES += \
  src/lsp/buffer.c src/lsp/buffer.h \
  src/lsp/frame.c src/lsp/frame.h \
  src/lsp/methods.c src/lsp/methods.h \
  src/lsp/pass.c src/lsp/pass.h \
  src/lsp/place.c src/lsp/place.h \
  src/lsp/present.c src/lsp/present.h \
  src/lsp/rpc.c src/lsp/rpc.h \
  src/lsp/server.c src/lsp/server.h \
  src/lsp/session.c src/lsp/session.h

script_tests += \
  tests/scripts/editors.py \
  tests/scripts/server.py
