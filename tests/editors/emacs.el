;;; Drivers for Emacs in batch mode.  -*- lexical-binding: t -*-

(require 'yacc-ambcheck)

;; Emacs does this itself at the end of its start-up, which batch mode does not reach.
(setenv "TERM" "dumb")

(defun test-wait (done)
  (with-timeout (120 (error "Timed out"))
    (while (not (funcall done))
      (accept-process-output nil 0.02))))

(defun test-visit-messages (report)
  "Visit each message in REPORT, and print its type and the text at point."
  (test-wait (lambda () (not (get-buffer-process report))))
  (setq compilation-skip-threshold 0)
  (with-current-buffer report
    (goto-char (point-min))
    (while (ignore-errors (compilation-next-error 1) t)
      (let ((type (compilation--message->type (get-text-property (point) 'compilation-message))))
        (save-window-excursion
          (compile-goto-error)
          (princ (format "%c %s\n" (aref "nwe" type)
                         (buffer-substring (point) (line-end-position)))))
        (set-buffer report)))))

(defun test-command ()
  (test-visit-messages (yacc-ambcheck)))

(defun test-plain-compile ()
  (test-visit-messages (compile "yacc-ambcheck parse.y")))

(defun test-eglot ()
  "Print the text that Eglot marks."
  (unless (require 'eglot nil t)
    (kill-emacs 77))
  (yacc-ambcheck-eglot)
  (run-hooks 'post-command-hook)
  (test-wait (lambda () (flymake-start) (flymake-diagnostics)))
  (let ((found (car (flymake-diagnostics))))
    (princ (buffer-substring (flymake-diagnostic-beg found) (flymake-diagnostic-end found)))))
