-- Edits a.go with Neovim's own client, and writes what it has seen to seen.json. It works from Neovim 0.7 on.
local seen = {}
local messages = {}

local function await(what, test)
  assert(vim.wait(60000, test, 20), "waited in vain for " .. what)
end

--- Waits for so many diagnostics, and returns the text and the message of each.
local function diagnostics(count)
  await(count .. " diagnostics", function() return #vim.diagnostic.get(0) == count end)
  return vim.tbl_map(function(each)
    local line = vim.fn.getline(each.lnum + 1)
    return { line:sub(each.col + 1, each.end_col), each.message }
  end, vim.diagnostic.get(0))
end

local function text()
  return table.concat(vim.fn.getline(1, "$"), "\n") .. "\n"
end

--- Applies the first action of a kind at the cursor.
local function act(client, kind)
  local params = vim.lsp.util.make_range_params(0, "utf-16")
  params.context = { diagnostics = {}, only = { kind } }
  local replies = vim.lsp.buf_request_sync(0, "textDocument/codeAction", params, 60000)
  vim.lsp.util.apply_workspace_edit(replies[client].result[1].edit, "utf-16")
end

local function main()
  local client = vim.lsp.start_client({
    name = "gopatch",
    cmd = { vim.env.NODE, vim.env.GOPATCH, "--lsp" },
    root_dir = vim.fn.getcwd(),
    handlers = { ["window/showMessage"] = function(_, result) table.insert(messages, result.message) end },
    on_exit = function(status) seen.status = status end,
  })
  local function edit(name)
    vim.cmd("hide edit " .. vim.fn.fnameescape(name))
    vim.lsp.buf_attach_client(0, client)
  end

  edit("my pkg/a.go")
  seen.opened = diagnostics(2)

  local first = vim.diagnostic.get(0)[1]
  vim.api.nvim_win_set_cursor(0, { first.lnum + 1, first.col })
  act(client, "quickfix")
  seen.fixed = text()
  diagnostics(1)

  vim.fn.append(vim.fn.line("$") - 1, "\tage(c)")
  seen.typed = diagnostics(2)

  act(client, "source.fixAll")
  seen.allFixed = text()
  diagnostics(0)

  vim.fn.writefile({ "# Not c", "@@", "@@", " clock.Since(c)" }, ".gopatch/clock.patch")
  seen.reloaded = diagnostics(1)

  vim.fn.writefile({ "@@", "var x expresion", "@@", "-x" }, ".gopatch/broken.patch")
  await("a message", function() return #messages > 0 end)
  seen.messages = messages
  vim.fn.append(vim.fn.line("$") - 1, "\tclock.Since(c)")
  seen.besideBroken = diagnostics(2)
  edit(".gopatch/broken.patch")
  seen.broken = diagnostics(1)

  vim.lsp.stop_client(client)
  await("the end", function() return seen.status ~= nil end)
end

local ok, problem = pcall(main)
if not ok then seen.problem = problem end
vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
vim.cmd("qall!")
