/** Fills the Code nodes of the shipped workflow. Each comes from the file beside this one that has its name. */
import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { build, type Plugin } from 'esbuild'

export const WORKFLOW_FILE = fileURLToPath(new URL('../../../../infra/n8n/workflow.json', import.meta.url))
const FOLDER = fileURLToPath(new URL('.', import.meta.url))

interface WorkflowNode {
  name: string
  type: string
  parameters: { jsCode?: string }
}

/** A Code node can import nothing. What the channels import for their own posting goes with the code that uses it. */
const dropUnusedImports: Plugin = {
  name: 'drop-unused-imports',
  setup: ({ onResolve }) =>
    onResolve({ filter: /^[^.]/ }, ({ kind }) =>
      kind === 'entry-point' ? undefined : { external: true, sideEffects: false },
    ),
}

async function codeOf(nodeName: string): Promise<string> {
  const file = `${nodeName.toLowerCase().replaceAll(' ', '-')}.ts`
  const purpose = /^\/\*\* (.+) \*\//.exec(readFileSync(FOLDER + file, 'utf8'))![1]
  const {
    outputFiles: [bundle],
  } = await build({
    absWorkingDir: FOLDER,
    entryPoints: [file],
    bundle: true,
    write: false,
    format: 'esm',
    charset: 'utf8',
    target: 'es2023',
    tsconfigRaw: {},
    plugins: [dropUnusedImports],
  })
  const code = bundle!.text.replace(/^export \{[^}]*\};\n/m, 'return run();\n')
  return (
    `// ${purpose}\n// Built from Pushpost's lib/4-ship/announce/n8n/${file}. ` +
    `It starts at run(), at the end.\n\n${code}`
  )
}

/** The workflow's text, as it should be shipped. */
export async function builtWorkflow(): Promise<string> {
  const workflow = JSON.parse(readFileSync(WORKFLOW_FILE, 'utf8')) as { nodes: WorkflowNode[] }
  for (const node of workflow.nodes.filter(({ type }) => type === 'n8n-nodes-base.code'))
    node.parameters.jsCode = await codeOf(node.name)
  return `${JSON.stringify(workflow, null, 2)}\n`
}
