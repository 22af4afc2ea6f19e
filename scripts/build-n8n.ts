import { writeFileSync } from 'node:fs'
import { builtWorkflow, WORKFLOW_FILE } from '../lib/4-ship/announce/n8n/build.ts'

writeFileSync(WORKFLOW_FILE, await builtWorkflow())
