vimcompilerdir = $(datadir)/vim/vimfiles/compiler
dist_vimcompiler_DATA = editors/vim/compiler/yacc-ambcheck.vim
nvimluadir = $(datadir)/nvim/site/lua
dist_nvimlua_DATA = editors/nvim/lua/yacc-ambcheck.lua
emacslispdir = $(datadir)/emacs/site-lisp
dist_emacslisp_DATA = editors/emacs/yacc-ambcheck.el
EXTRA_DIST += editors/vscode/extension.js editors/vscode/package.json
