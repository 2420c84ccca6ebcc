;;; yacc-ambcheck.el --- Check Yacc and Bison grammars for ambiguity -*- lexical-binding: t -*-

;;; Commentary:

;; M-x yacc-ambcheck shows the report in a compilation buffer.
;; M-x yacc-ambcheck-eglot checks the grammar as you type, through Eglot.

;;; Code:

(require 'compile)

(defvar eglot-server-programs)
(declare-function eglot-ensure "eglot")

(defgroup yacc-ambcheck nil
  "Check Yacc and Bison grammars for ambiguity."
  :group 'tools)

(defcustom yacc-ambcheck-command '("yacc-ambcheck")
  "The program, and any options for it."
  :type '(repeat string))

(define-compilation-mode yacc-ambcheck-report-mode "Ambcheck"
  "Compilation mode that takes no quoted line of the grammar for a message."
  (setq-local compilation-error-regexp-alist
              '(("^\\([^ \n].*?\\):\\([0-9]+\\):\\([0-9]+\\): \\(?:error\\|\\(warning\\)\\|\\(note\\)\\):"
                 1 2 3 (4 . 5)))))

;;;###autoload
(defun yacc-ambcheck ()
  "Save this buffer's grammar and check it."
  (interactive)
  (unless buffer-file-name
    (user-error "This buffer has no file"))
  (save-buffer)
  (compilation-start
   (mapconcat #'shell-quote-argument
              `(,@yacc-ambcheck-command "--color=never" "--" ,(file-relative-name buffer-file-name))
              " ")
   #'yacc-ambcheck-report-mode))

;; Emacs opens a .y file in `c-mode', and Eglot chooses a server by the mode.  Being derived from
;; that mode would hand the grammar to a C server, so this one only borrows its syntax.
;;;###autoload
(define-derived-mode yacc-ambcheck-grammar-mode prog-mode "Yacc"
  "A plain mode for grammars, for use where `bison-mode' is not installed."
  (setq-local comment-start "/* ")
  (setq-local comment-end " */")
  (setq-local font-lock-defaults
              '((("%[-a-z]+\\|^%%" . font-lock-keyword-face)
                 ("^\\([[:alpha:]_.][-[:alnum:]_.]*\\)\\s-*:" 1 font-lock-function-name-face))))
  (modify-syntax-entry ?/ ". 124b")
  (modify-syntax-entry ?* ". 23")
  (modify-syntax-entry ?\n "> b")
  (modify-syntax-entry ?' "\""))

(defun yacc-ambcheck--server (&rest _)
  "The command that starts the language server."
  `(,@yacc-ambcheck-command "--lsp"))

(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs
               '((yacc-ambcheck-grammar-mode bison-mode) . yacc-ambcheck--server)))

;;;###autoload
(defun yacc-ambcheck-eglot ()
  "Check this buffer's grammar as it is typed."
  (interactive)
  (require 'eglot)
  (unless (derived-mode-p 'bison-mode 'yacc-ambcheck-grammar-mode)
    (yacc-ambcheck-grammar-mode))
  (eglot-ensure))

(provide 'yacc-ambcheck)

;;; yacc-ambcheck.el ends here
