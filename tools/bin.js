#!/usr/bin/env node
// The tools are TypeScript and share files with the firmware, so they run from source.
import { register } from "tsx/esm/api"

register({ tsconfig: false })
await import("./commands/cli.ts")
