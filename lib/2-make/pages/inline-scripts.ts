import { scriptJson } from '../../0-base/text/escape.ts'
import type { Words } from '../../0-base/words/tables/en.ts'

/**
 * Adds a button to each block of code. With the theme's script, it must stay under a reading page's 1.5 KB.
 * Lines that a diff removes are not copied.
 */
export function copyButtonScript({ copy, copied }: Words): string {
  return [
    `if(navigator.clipboard){const[c,d]=${scriptJson([copy, copied])};`,
    'for(const f of document.querySelectorAll(".code-block")){',
    'const ' +
      'b=document.createElement("button");b.type="button";b.className="copy";b.textContent=c;b.ariaLive="polite";f.append(b)}',
    // On the document, so that it outlives a page that falls back to a copy of its HTML.
    'document.addEventListener("click",async({target:b})=>{if(!b.matches(".code-block>.copy"))return;',
    'const e=b.parentNode.querySelector("code").cloneNode(true);',
    'for(const l of e.querySelectorAll("del.line")){l.nextSibling?.remove();l.remove()}',
    'await navigator.clipboard.writeText(e.textContent.replace(/\\n$/,""));',
    'b.textContent=d;setTimeout(()=>b.textContent=c,2e3)})}',
  ].join('')
}

/**
 * Applies the visitor's choice of theme before the page is drawn, and again when they come back to it or choose in
 * another tab. Where storage is refused, a choice lasts for the page.
 */
export const THEME_SCRIPT = [
  '{let d=document.documentElement.dataset,k="pushpost-theme",a=addEventListener,',
  'r=()=>{try{localStorage[k]&&(d.theme=localStorage[k])}catch{}};r();a("pageshow",r);a("storage",r);',
  'a("click",e=>{if(e.target.closest?.(".theme-switch")){',
  'd.theme=(d.theme?d.theme=="dark":matchMedia("(prefers-color-scheme:dark)").matches)?"light":"dark";',
  'try{localStorage[k]=d.theme}catch{}}})}',
].join('')

/** The event on which an interactive page shows that it is not working. */
export const FAILURE_EVENT = 'pushpost:failure'

/** Shows the notice when the page's own script cannot be loaded, and so cannot say so itself. */
export function failureScript({ viewFailed }: Words): string {
  return [
    '{const s=()=>{if(document.querySelector(".failure"))return;const p=document.createElement("p");',
    `p.className="notice failure";p.role="alert";p.textContent=${scriptJson(viewFailed)};`,
    '(document.querySelector(".view")??document.querySelector("main")??document.body).prepend(p)};',
    `addEventListener("${FAILURE_EVENT}",s);`,
    'addEventListener("error",({target:t})=>{if(t.type=="module"&&t.src.includes("/_nuxt/"))',
    'document.readyState=="loading"?addEventListener("DOMContentLoaded",s):s()},true)}',
  ].join('')
}
