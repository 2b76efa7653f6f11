-- Has Neovim's own client ask `hornbook lsp` about the open file, which must be examples/family/family.pl.
local function check()
  local client = vim.lsp.start_client({ name = 'hornbook', cmd = { vim.env.HORNBOOK, 'lsp' }, root_dir = vim.fn.expand('%:p:h') })
  vim.lsp.buf_attach_client(0, client)
  assert(vim.wait(60000, function() return vim.lsp.get_client_by_id(client) and vim.lsp.get_client_by_id(client).initialized end), 'no server')
  vim.api.nvim_buf_set_lines(0, 0, 0, false, { "lonely('😀', Single) :- mother(_, _)." })
  assert(vim.wait(60000, function() return #vim.diagnostic.get(0) > 0 end), 'no diagnostics')
  local line = vim.api.nvim_buf_get_lines(0, 0, 1, false)[1]
  local problem = vim.diagnostic.get(0)[1]
  assert(line:sub(problem.col + 1, problem.end_col) == 'Single', vim.inspect(problem))
  vim.api.nvim_win_set_cursor(0, { 1, (line:find('mother')) })
  local places = vim.lsp.buf_request_sync(0, 'textDocument/definition', vim.lsp.util.make_position_params(0, 'utf-16'), 60000)[client].result
  local row = places[1].range.start.line
  assert(vim.api.nvim_buf_get_lines(0, row, row + 1, false)[1]:find('^mother%('), vim.inspect(places))
end

local passed, why = pcall(check)
print(passed and 'Neovim: diagnostics and definition are right.\n' or why)
vim.cmd(passed and 'qall!' or 'cquit!')
