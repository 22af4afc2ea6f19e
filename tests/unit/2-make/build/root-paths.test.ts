import { expect, test } from 'vitest'
import { rootPathsIn } from '../../../../lib/2-make/build/root-paths.ts'

const uses = code =>
  rootPathsIn(code).map(({ path, isLoadedAsWritten }) => `${isLoadedAsWritten ? 'loads' : 'names'} ${path}`)

test.each([
  ['window.fetch("/a/" + name + ".bin")', ['loads /a/']],
  ['new Audio(`/a/${note}.mp3`)', ['loads /a/']],
  ['context.audioWorklet.addModule("/a.js")', ['loads /a.js']],
  ['library.load("/a.glb"); list.push("/b.glb")', ['names /a.glb', 'names /b.glb']],
  ['fetch(base + "/a.bin"); fetch("//host.example/a"); if (path === "/a") go()', []],
  ['useFetch("/a.json"); $fetch("/a.json"); router.push("/a/"); h(NuxtLink, { to: "/a.pdf" })', []],
  ['import a from "/a.png"; // fetch("/b")\nconst sample = "fetch(\'/c\')"', []],
])('%s', (code, expected) => {
  expect(uses(code)).toEqual(expected)
})
