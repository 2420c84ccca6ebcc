-- Open a grammar, wait for its diagnostic, apply the first fix, and see the diagnostic go.
local function count_is(count)
  return vim.wait(120000, function() return #vim.diagnostic.get(0) == count end, 10)
end

local function drive()
  require("yacc-ambcheck").setup()
  vim.cmd("filetype on")
  vim.cmd("edit parse.y")
  assert(count_is(1), "no diagnostic came")
  local found = vim.diagnostic.get(0)[1]
  local line = vim.api.nvim_buf_get_lines(0, found.lnum, found.lnum + 1, true)[1]
  io.stdout:write(line:sub(found.col + 1, found.end_col), "\n", found.message, "\n")

  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
  vim.ui.select = function(choices, _, choose) choose(choices[1], 1) end
  vim.lsp.buf.code_action()
  assert(count_is(0), "the diagnostic stayed")
  vim.cmd("write")
end

local passed, why = pcall(drive)
io.stderr:write(passed and "" or why)
vim.cmd(passed and "quitall!" or "cquit")
