-- Open parse.y, play the scenario that g:scenario names, and print what the editor shows.
local function count_is(count)
  return vim.wait(120000, function() return #vim.diagnostic.get(0) == count end, 10)
end

local function wait_for(what, condition)
  assert(vim.wait(120000, condition, 10), what)
end

local function text()
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")
end

local function go_to(pattern)
  vim.api.nvim_win_set_cursor(0, { 1, 0 })
  assert(vim.fn.search(pattern, "c") > 0, pattern)
end

local function say(...)
  io.stdout:write(table.concat({ ... }, " "), "\n")
end

-- What Neovim's own commands do in a text whose last rule is half typed.
local function navigate()
  vim.api.nvim_buf_set_lines(0, -1, -1, true, { "more: term { $$ = " })

  go_to([[\$\zsterm]])
  vim.lsp.buf.definition()
  wait_for("the cursor stayed", function() return vim.fn.expand("<cWORD>") == "term" end)
  vim.lsp.buf.definition()
  wait_for("the cursor stayed", function() return vim.fn.expand("<cWORD>") == "term:" end)
  say("definition", vim.fn.line("."))

  local source = vim.api.nvim_get_current_win()
  local function listed(command)
    vim.fn.setqflist({}, "r")
    command()
    wait_for("no list came", function() return #vim.fn.getqflist() > 0 end)
    vim.api.nvim_set_current_win(source)
    return vim.fn.getqflist()
  end
  say("references", unpack(vim.tbl_map(function(at) return at.lnum end, listed(vim.lsp.buf.references))))

  local outline = vim.lsp.buf_request_sync(0, "textDocument/documentSymbol",
    { textDocument = vim.lsp.util.make_text_document_params() }, 120000)
  local items = vim.lsp.util.symbols_to_items(select(2, next(outline)).result, 0)
  say("outline", unpack(vim.tbl_map(function(item) return (item.text:gsub(".* ", "")) end, items)))

  vim.lsp.buf.hover()
  wait_for("no hover came", function() return vim.b.lsp_floating_preview ~= nil end)
  local shown = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(vim.b.lsp_floating_preview), 0, -1, true)
  say("hover", table.concat(shown, " / "))

  vim.lsp.buf.rename("factor")
  wait_for("nothing was renamed", function() return text():find("factor") end)

  go_to([[\<exp$]])
  vim.fn.search("p")
  local params = vim.lsp.util.make_position_params()
  local offered = vim.lsp.buf_request_sync(0, "textDocument/completion", params, 120000)
  local words = vim.lsp.util.text_document_completion_list_to_complete_items(select(2, next(offered)).result, "fa")
  say("completion", unpack(vim.tbl_map(function(item) return item.word end, words)))
  vim.cmd("write")
end

-- Wait for the diagnostic, apply the first fix, and see the diagnostic go.
local function fix()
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

-- Inline the nonterminal under the cursor, as one of the code actions.
local function inline()
  local before = text()
  go_to([[\zsterm$]])
  vim.ui.select = function(choices, options, choose)
    say(options.format_item(choices[1]))
    choose(choices[1], 1)
  end
  vim.lsp.buf.code_action()
  wait_for("nothing was inlined", function() return text() ~= before end)
  vim.cmd("write")
end

local passed, why = pcall(function()
  require("yacc-ambcheck").setup()
  vim.cmd("filetype on")
  vim.cmd("edit parse.y")
  wait_for("the server did not start", function()
    local client = (vim.lsp.get_clients or vim.lsp.get_active_clients)()[1]
    return client and client.initialized
  end);
  ({ fix = fix, navigate = navigate, inline = inline })[vim.g.scenario]()
end)
io.stderr:write(passed and "" or why)
vim.cmd(passed and "quitall!" or "cquit")
