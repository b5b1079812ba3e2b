import { writeFileSync } from "node:fs"
import { FONT_TABLES, fontTables } from "./tables"

writeFileSync(FONT_TABLES, fontTables())
