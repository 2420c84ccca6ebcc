" Vim compiler file for yacc-ambcheck.  Use :compiler yacc-ambcheck, then :make.

if exists('current_compiler')
  finish
endif
let current_compiler = 'yacc-ambcheck'

if exists(':CompilerSet') != 2
  command -nargs=* CompilerSet setlocal <args>
endif

CompilerSet makeprg=yacc-ambcheck\ --color=never\ %:S

" Indented lines quote the grammar, so a message must begin at the margin.
" Columns are those of the screen, hence %v.
CompilerSet errorformat=%\\S%\\@=%f:%l:%v:\ %trror:\ %m
CompilerSet errorformat+=%\\S%\\@=%f:%l:%v:\ %tarning:\ %m
CompilerSet errorformat+=%\\S%\\@=%f:%l:%v:\ %tote:\ %m
