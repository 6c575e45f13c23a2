import { serve } from "../../../src/lsp/server";

serve({ allowCommands: process.argv.includes("--allow-commands") });
