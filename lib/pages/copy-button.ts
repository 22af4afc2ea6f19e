/**
 * Adds a button to each block of code. It is the only script on a page that is not interactive, and stays under 1 KB.
 * Lines that a diff removes are not copied.
 */
export function copyButtonScript(copy: string, copied: string): string {
  return [
    `{const[c,d]=${JSON.stringify([copy, copied]).replaceAll('<', '\\u003c')};`,
    'if(navigator.clipboard)for(const f of document.querySelectorAll(".code-block")){',
    'const b=document.createElement("button");b.type="button";b.className="copy";b.textContent=c;b.ariaLive="polite";',
    'b.onclick=async()=>{const e=f.querySelector("code").cloneNode(true);',
    'for(const l of e.querySelectorAll("del.line")){l.nextSibling?.remove();l.remove()}',
    'await navigator.clipboard.writeText(e.textContent.replace(/\\n$/,""));',
    'b.textContent=d;setTimeout(()=>b.textContent=c,2e3)};f.append(b)}}',
  ].join('')
}
