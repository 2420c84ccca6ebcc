" Run :make, visit each entry of the quickfix list, and write its type and the text at the cursor.
compiler yacc-ambcheck
silent make!
let s:seen = []
for s:number in range(1, len(getqflist()))
  let s:entry = getqflist()[s:number - 1]
  if s:entry.valid
    execute 'silent cc' s:number
    call add(s:seen, s:entry.type . ' ' . getline('.')[col('.') - 1:])
  endif
endfor
call writefile(s:seen, 'seen')
quitall!
