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

vimcompilerdir = $(datadir)/vim/vimfiles/compiler
dist_vimcompiler_DATA = editors/vim/compiler/yacc-ambcheck.vim
nvimluadir = $(datadir)/nvim/site/lua
dist_nvimlua_DATA = editors/nvim/lua/yacc-ambcheck.lua
emacslispdir = $(datadir)/emacs/site-lisp
dist_emacslisp_DATA = editors/emacs/yacc-ambcheck.el

script_tests += tests/scripts/editors.py tests/scripts/server.py
EXTRA_DIST += \
  bench/lsp.py bench/lsp_client.py editors/vscode/extension.js editors/vscode/package.json \
  tests/editors
