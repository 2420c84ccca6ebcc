libambcheck_a_SOURCES += \
  src/lsp/actions.c src/lsp/actions.h \
  src/lsp/buffer.c src/lsp/buffer.h \
  src/lsp/capabilities.c src/lsp/capabilities.h \
  src/lsp/client.c src/lsp/client.h \
  src/lsp/completion.c src/lsp/completion.h \
  src/lsp/decode.c src/lsp/decode.h \
  src/lsp/describe.c src/lsp/describe.h \
  src/lsp/edits.c src/lsp/edits.h \
  src/lsp/frame.c src/lsp/frame.h \
  src/lsp/hover.c src/lsp/hover.h \
  src/lsp/methods.c src/lsp/methods.h \
  src/lsp/names.c src/lsp/names.h \
  src/lsp/navigation.c src/lsp/navigation.h \
  src/lsp/outline.c src/lsp/outline.h \
  src/lsp/pass.c src/lsp/pass.h \
  src/lsp/place.c src/lsp/place.h \
  src/lsp/present.c src/lsp/present.h \
  src/lsp/refactoring.c src/lsp/refactoring.h \
  src/lsp/rename.c src/lsp/rename.h \
  src/lsp/request.h \
  src/lsp/rpc.c src/lsp/rpc.h \
  src/lsp/server.c src/lsp/server.h \
  src/lsp/session.c src/lsp/session.h

script_tests += \
  tests/scripts/editors.py \
  tests/scripts/navigation.py \
  tests/scripts/server.py
