-- Drives `simplc lsp` from Neovim, with the set-up of simpl.lua: nvim --clean --headless -l test.lua
dofile(vim.fs.joinpath(vim.fs.dirname(arg[0]), "simpl.lua"))

---@param what string
---@param holds fun(): boolean
local function await(what, holds)
  assert(vim.wait(30000, holds, 10), "it never happened that " .. what .. ": " .. vim.inspect(vim.diagnostic.get(0)))
  io.write("ok: ", what, "\n")
end

---@param number integer
---@return string
local function line(number)
  return vim.fn.getline(number)
end

local file = vim.fn.tempname() .. " é [1].simpl"
local broken = "WRITEL('é😀', (N + 1 * 2)"
vim.fn.writefile({ "INT N\r", "READ(N)\r", "IF N > 0\r", "  " .. broken .. ")\r", "END\r" }, file)
vim.cmd.edit(vim.fn.fnameescape(file))
await("the missing THEN is marked", function()
  local found = vim.diagnostic.get(0)
  return #found == 1 and found[1].code == "E0106" and found[1].lnum == 2 and found[1].end_col == 8
end)

vim.api.nvim_win_set_cursor(0, { 3, 0 })
vim.lsp.buf.code_action({ apply = true, filter = function(action) return action.title == "insert `THEN`" end })
await("its fix is applied", function() return line(3) == "IF N > 0 THEN" end)
await("the diagnostic goes", function() return #vim.diagnostic.get(0) == 0 end)

vim.api.nvim_buf_set_text(0, 3, #line(4) - 1, 3, #line(4), {})
await("a new mistake is marked", function() return #vim.diagnostic.get(0) == 1 end)

vim.api.nvim_win_set_cursor(0, { 1, 4 })
vim.lsp.buf.rename("SIZE")
await("a name is renamed in the broken statement", function() return line(4) == "  " .. broken:gsub("N", "SIZE") end)
await("the words are coloured", function()
  local tokens = vim.lsp.semantic_tokens.get_at_pos(0, 2, 0) or {}
  return #tokens == 1 and tokens[1].type == "keyword"
end)
