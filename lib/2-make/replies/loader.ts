/**
 * The inline script of a page whose replies a click loads. It listens on the window, so it outlives a page that falls
 * back to a copy of its HTML.
 */
export const REPLIES_LOADER = [
  'addEventListener("click",({target:t})=>{const b=t.closest?.("[data-replies]");',
  'b&&import(b.dataset.replies).then(m=>m.show(b),()=>b.nextElementSibling.textContent=b.dataset.failed)})',
].join('')
