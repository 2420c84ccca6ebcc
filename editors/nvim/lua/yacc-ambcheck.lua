-- Start the language server for grammars, in Neovim 0.7 or later:
--     require("yacc-ambcheck").setup()
--     require("yacc-ambcheck").setup({ cmd = { "yacc-ambcheck", "--lsp", "--effort=deep" } })
-- Any other key of the table is passed on to the LSP client, such as on_attach.

local M = {}

function M.setup(options)
  local config = vim.tbl_extend("force", {
    name = "yacc-ambcheck",
    cmd = { "yacc-ambcheck", "--lsp" },
  }, options or {})
  local client

  local function attach()
    if vim.lsp.start then
      vim.lsp.start(config)
      return
    end
    if not client or vim.lsp.client_is_stopped(client) then
      client = vim.lsp.start_client(config)
    end
    if client then
      vim.lsp.buf_attach_client(0, client)
    end
  end

  vim.api.nvim_create_autocmd("FileType", {
    group = vim.api.nvim_create_augroup("yacc-ambcheck", {}),
    pattern = "yacc",
    callback = attach,
  })
end

return M
