-- SIMPL for Neovim 0.11 or later. Copy this file to ~/.config/nvim/plugin/.
vim.filetype.add({ extension = { simpl = "simpl" } })
vim.lsp.config("simplc", { cmd = { "simplc", "lsp" }, filetypes = { "simpl" } })
vim.lsp.enable("simplc")
