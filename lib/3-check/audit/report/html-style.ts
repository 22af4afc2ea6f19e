export const STYLE = `
:root { color-scheme: light dark; --text: #1b1f24; --muted: #57606a; --bg: #fff; --surface: #f5f6f8; --border: #d5d9de; --link: #1a0dab; --error: #b3261e; --warning: #8a5300; --info: #0b5cad }
@media (prefers-color-scheme: dark) {
  :root { --text: #e8eaed; --muted: #a5adb7; --bg: #15181c; --surface: #1f242a; --border: #3a414a; --link: #99c3ff; --error: #ff9a92; --warning: #f0c060; --info: #8fc1ff }
}
* { box-sizing: border-box }
body { max-width: 66rem; margin: 0 auto; padding: 1rem; font: 1rem/1.5 system-ui, sans-serif; color: var(--text); background: var(--bg); overflow-wrap: anywhere }
a { color: var(--link) }
h2 { margin-top: 2rem }
h3 { margin: 1rem 0 .4rem; font-size: .8rem; letter-spacing: .04em; text-transform: uppercase; color: var(--muted) }
p { margin: .3rem 0 }
ul, ol { margin: .3rem 0; padding-left: 1.2rem }
li { margin: .4rem 0 }
[id] { scroll-margin-top: 10rem }
details { border-top: 1px solid var(--border) }
details[open] { padding-bottom: 1rem }
summary { padding: .6rem 0; cursor: pointer }
small, .muted { color: var(--muted); font-size: .875rem }
pre { margin: 0; padding: .8rem; border-radius: .5rem; background: var(--surface); font-size: .8rem; white-space: pre-wrap }
.error { color: var(--error) } .warning { color: var(--warning) } .info { color: var(--info) }
.fault { margin: .5rem 0; padding: .5rem .8rem; border-radius: .5rem; background: var(--surface) }
.fault details { border: 0; padding: 0 }
.fault summary { padding: .2rem 0 }
.places { color: var(--muted); font-size: .875rem }
.filters { position: sticky; top: 0; z-index: 1; display: flex; flex-wrap: wrap; gap: .3rem 1rem; padding: .5rem 0; background: var(--bg); font-size: .875rem }
select { max-width: 30vw; padding: .3rem; font: inherit }
.counts { max-width: 34rem }
.previews { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 20rem), 1fr)); gap: 0 1.5rem }
.previews > * { min-width: 0 }
.result, .card { max-width: 600px; overflow: hidden; border: 1px solid var(--border); border-radius: .5rem }
.result, .card > div { padding: .6rem .8rem }
.card { max-width: 480px }
.card img, .card .blank { display: block; width: 100%; aspect-ratio: 40 / 21; margin: 0; background: var(--surface) }
.card .blank { display: grid; place-content: center; padding: 1rem; text-align: center }
.line { overflow: hidden; text-overflow: ellipsis; white-space: nowrap }
.lines { display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2; overflow: hidden }
table { width: 100%; border-collapse: collapse; font-size: .875rem }
th, td { padding: .3rem .5rem .3rem 0; border-top: 1px solid var(--border); text-align: start; vertical-align: top }
th { white-space: nowrap }
td:first-child { min-width: 6rem }
.figures :is(th, td):not(:first-child) { text-align: end; white-space: nowrap }
figure { margin: 1rem 0 }
.chart { display: block; width: 100%; height: 9rem; border-block: 1px solid var(--border) }
.chart polyline { fill: none; stroke: var(--info); stroke-width: 2; vector-effect: non-scaling-stroke }
.chart .before { stroke: var(--muted); stroke-dasharray: 4 4 }
.result .title { color: var(--link); font-size: 1.25rem }
`
