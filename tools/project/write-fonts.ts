import { writeFileSync } from "node:fs"
import { FONT_TABLES, fontTables } from "./font-tables"

writeFileSync(FONT_TABLES, fontTables())
