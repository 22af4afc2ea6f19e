import { writeFileSync } from 'node:fs'
import { builtWorkflow, WORKFLOW_FILE } from '../lib/announce/n8n/build.ts'

writeFileSync(WORKFLOW_FILE, await builtWorkflow())
