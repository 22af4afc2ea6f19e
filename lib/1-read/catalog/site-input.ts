import { DateTime, IANAZone } from 'luxon'
import type { Organization, WebSite } from 'schema-dts'
import { z } from 'zod'
import { en, type Words } from '../../0-base/words/tables/en.ts'
import { homeInput, navInput, themeInput } from './look-input.ts'
import { sectionsInput } from './sections.ts'
import { HOSTS } from './types.ts'
import { fediverse, isWebUrl, language, line, lines, person, picture, properties, refusal, webUrl } from './values.ts'
import { channel, wordingFields } from './wording-input.ts'

const topics = z.record(
  z.string(),
  z.union(
    [
      line.transform(label => ({ label, description: undefined })),
      z.object({
        /** The name that visitors see. */
        label: line.optional(),
        /** The lead of its page. */
        description: line.optional(),
      }),
    ],
    refusal('is not a label. Write a text, or { label, description }.'),
  ),
)

const ownWords = z.object(
  Object.fromEntries(Object.keys(en).map(key => [key, line.optional()])) as Record<
    keyof Words,
    z.ZodOptional<typeof line>
  >,
)

const languages = z.union(
  [z.array(language), language.transform(one => [one])],
  refusal("is not a list of languages. Write ['en', 'de']."),
)

const channelLanguages = z.object(
  Object.fromEntries(channel.in.options.map(name => [name, languages.optional()])) as Record<
    z.input<typeof channel>,
    z.ZodOptional<typeof languages>
  >,
)

const foundingDate = z
  .union([line, z.int().transform(String)], refusal("is not a date. Write it in quotes, like '2019' or '2019-03-20'."))
  .refine(
    date => /^\d{4}(?:-\d\d){0,2}$/.test(date) && DateTime.fromISO(date).isValid,
    refusal('is not a year, a month or a day. Write it like 2019, 2019-03 or 2019-03-20.'),
  )

const contactPoint = z
  .object({
    /** What it is for, such as `Support` or `Press`. */
    contactType: line.optional(),
    email: line
      .overwrite(text => text.replace(/^mailto:/i, ''))
      .regex(/^[^\s@]+@[^\s@]+$/, refusal('is not an email address. Write it like hello@example.com.'))
      .optional(),
    /** With the country's code, such as `+49 30 1234567`. */
    telephone: line
      .regex(/^\+?[\d\s()./-]*\d$/, refusal('is not a telephone number. Write it like +49 30 1234567.'))
      .optional(),
    /** A page with a form. */
    url: webUrl.optional(),
  })
  .refine(
    ({ email, telephone, url }) => email ?? telephone ?? url,
    refusal('has no way to reach you. Add email, telephone or url.'),
  )

const timeOfDay = z
  .string()
  .regex(/^(?:[01]?\d|2[0-3]):[0-5]\d$/, refusal('is not a time of day. Write it like 09:00 or 17:30.'))
  .transform(time => time.padStart(5, '0'))

export const siteUrl = webUrl.refine(
  url => !/[?#]|^https?:\/\/[^/]*@/.test(url),
  refusal('must hold no query, fragment or login. Write it like https://example.com/blog.'),
)

export const siteInput = z.object({
  /** Where the site is served. A path puts the whole site under it. `NUXT_SITE_URL` overrides this. */
  url: siteUrl,
  /**
   * What serves the site. After a change, `npx pushpost upgrade` brings the workflow for it. Default: a server of
   * yours.
   */
  host: z.enum(HOSTS).optional(),
  /** The site's name, in the header, titles and feeds. */
  name: line,
  /** One sentence for the home page, the feeds and llms.txt. */
  description: line.optional(),
  /** The language of entries that name none. Default: `en`. */
  language: language.optional(),
  /**
   * Such as `['en', 'de']`. Each but the site's own gets a home page, listings and feeds under `/de/`. Entries keep
   * their addresses.
   */
  languages: languages.optional(),
  /** Addresses and labels of the tools, articles and games, and sections of your own: `{ talks: { label: 'Talks' } }`. */
  sections: sectionsInput.optional(),
  /** Your words, a picture and the entries to show first on the home page. */
  home: homeInput.optional(),
  /**
   * The header, in order: keys such as `pages/about`, paths such as `/archive/`, or `{ label, url }`. Default: sections
   * and pages.
   */
  nav: navInput.optional(),
  /** Light or dark, and cards or a list. */
  theme: themeInput.optional(),
  /** The zone of dates written without an offset, such as `Europe/Berlin`. Default: `UTC`. */
  timeZone: line
    .refine(IANAZone.isValidZone, refusal('is not a time zone. Write it like Europe/Berlin or America/Los_Angeles.'))
    .optional(),
  /** With `git`, an entry that states no `updated` gets the last commit that changed its text. */
  updatedFrom: z.literal('git').optional(),
  /** When Daily publishes what is due, in `timeZone`: `['09:00']`. After a change, run `npx pushpost upgrade`. */
  publishAt: lines.pipe(z.array(timeOfDay)).optional(),
  /** The publisher. Default: the site's name and URL, with a drawn logo. */
  organization: z
    .object({
      name: line.optional(),
      url: webUrl.optional(),
      /** A picture under `public/`, at least 112 by 112 pixels. It is also the site's icon. */
      logo: picture.optional(),
      /** Profiles elsewhere. */
      sameAs: z.array(webUrl).optional(),
      /** A sentence or two, shown in the footer. */
      description: line.optional(),
      /** Such as `2019` or `2019-03-20`, shown in the footer. */
      foundingDate: foundingDate.optional(),
      /** How to reach you, shown in the footer: `{ contactType, email, telephone, url }`, or a list of them. */
      contactPoint: z
        .union(
          [z.array(contactPoint), contactPoint.transform(one => [one])],
          refusal("is not a way to reach you. Write { email: 'hello@example.com' }."),
        )
        .optional(),
      /** Merged over the Organization node. `null` removes a property. */
      structuredData: properties<Organization>().optional(),
    })
    .optional(),
  /** Merged over the WebSite node. `null` removes a property. */
  structuredData: properties<WebSite>().optional(),
  /** Authors by key. Each one with an entry gets a page. */
  authors: z.record(z.string(), person).optional(),
  /** The author of entries that name none. Default: the first author, else the organization. */
  defaultAuthor: line.optional(),
  /** Labels and descriptions for categories. Categories work without them. */
  categories: topics.optional(),
  /** Labels and descriptions for tags. Tags work without them. */
  tags: topics.optional(),
  /** Labels and descriptions for series. Series work without them. */
  series: topics.optional(),
  /** The site's handle for `twitter:site`, such as `@example`. */
  twitter: line.optional(),
  /** The site's account, such as `@example@mastodon.social`, which Mastodon credits where an author has none. */
  fediverse: fediverse.optional(),
  /** The colour of social cards and the drawn logo, as `#rrggbb`. */
  brandColor: line.regex(/^#[\da-f]{6}$/i, refusal('is not a colour. Write it like #1f4fd8.')).optional(),
  /** Your own Vue component that draws the social cards, such as `~/cards/Card.vue`. */
  card: line.optional(),
  /** More fonts for social cards: files from the project's root, or in a package. */
  fonts: z.array(line).optional(),
  /** Entries on one page of a listing. Default: 24. */
  pageSize: z.int().min(1).optional(),
  /** URLs in one sitemap; past it, `sitemap.xml` is an index. Default and maximum: 50,000. */
  sitemapLimit: z.int().min(1).max(50_000).optional(),
  /** Put each article's whole text in its JSON-LD. Default: false. */
  articleBody: z.boolean().optional(),
  /**
   * What `robots.txt` tells AI crawlers. `{ block }` stops those named; `{ allow }` stops all the others. Default:
   * `allow`.
   */
  aiCrawlers: z
    .union(
      [
        z.enum(['allow', 'block']),
        z
          .object({ allow: z.array(line).optional(), block: z.array(line).optional() })
          .refine(({ allow, block }) => !allow !== !block, refusal('must have either allow or block. Keep one.')),
      ],
      refusal("is not a crawler policy. Write 'allow', 'block', { allow: [names] } or { block: [names] }."),
    )
    .optional(),
  announce: z
    .object({
      ...wordingFields,
      /** Count a delivery only when the webhook's answer names the entry's id. Default: false. */
      requireAck: z.boolean().optional(),
      /** Maintenance mode: nothing is posted, and new entries stay pending. Default: false. */
      paused: z.boolean().optional(),
      /** A post that has been due for longer is held for you to send or drop. Default: 14. */
      maxWaitDays: z.number().positive().optional(),
      /** The languages that a channel posts, such as `{ mastodon: ['de'] }`. Default: all. */
      languages: channelLanguages.optional(),
    })
    .optional(),
  /** Publishes your articles as standard.site records of this account. */
  atproto: z
    .object({
      /** Your account's id, which `npm run doctor` prints. */
      did: line.regex(
        /^did:(?:plc|web):[\w.%-]+$/,
        refusal("is not an account's id. Write it like did:plc:abc123; npm run doctor prints yours."),
      ),
      /** Any word, to keep a second site on the same account apart. */
      name: line.optional(),
    })
    .optional(),
  /** Ends each entry with links to its posts. `inline` also loads their replies on a click. Default: neither. */
  replies: z.enum(['links', 'inline']).optional(),
  /** Accounts (handles, DIDs, `@name@server`) and posts (URLs) whose replies are left out. */
  hiddenReplies: lines.optional(),
  /** A sign-up form under articles and on the home page. */
  newsletter: z
    .object({
      /** Where the form posts to. */
      action: webUrl,
      /** The name of its field for the address. Default: `email`. */
      field: line.optional(),
      /** Fixed fields that the provider's own form has, such as a list's id. */
      hidden: z.record(z.string(), z.union([z.string(), z.number().transform(String)])).optional(),
    })
    .optional(),
  audit: z
    .object({
      /** Another severity for a rule, by its name. */
      severity: z.record(z.string(), z.enum(['error', 'warning', 'info', 'off'])).optional(),
      /** Rules to skip on some pages. `path` is a glob from the site's root. */
      ignore: z.array(z.object({ rule: line, path: line })).optional(),
    })
    .optional(),
  /** Old path to new path or URL, such as `{ '/blog/': '/articles/' }`. */
  redirects: z
    .record(
      z.string(),
      line.refine(
        to => isWebUrl(to) || /^\/(?![/\\])/.test(to),
        refusal('is not an address. Write it like /articles/ or https://example.com/.'),
      ),
    )
    .optional(),
  /** Old feed addresses that keep serving a feed, such as `/feed.xml`. */
  feedAliases: lines.optional(),
  /** Your own words around content, by language: `{ en: { tools: 'Apps' } }`. */
  words: z
    .record(language, ownWords, refusal("is not a language with its words. Write { de: { search: 'Suchen' } }."))
    .optional(),
  /** HTML as a service gives it, scripts included. It is in pages that load none of Nuxt's script too. */
  snippets: z
    .object({
      /** At the end of every page's head: analytics. */
      head: z.string().optional(),
      /** At the end of every article: comments. */
      afterArticle: z.string().optional(),
    })
    .optional(),
  /**
   * More pages that need JavaScript, as paths or globs: `['/']` for a home page of your own with a button, `['/**']`
   * for all.
   */
  interactive: lines.optional(),
  /** With `pushpost/module`: `false` turns one of its outputs off. */
  outputs: z
    .object({
      feeds: z.boolean().optional(),
      twins: z.boolean().optional(),
      llms: z.boolean().optional(),
      cards: z.boolean().optional(),
      robots: z.boolean().optional(),
    })
    .optional(),
  /** With `pushpost/module`: where an entry's text is in your page, as a CSS selector. Default: it is looked for. */
  contentSelector: line.optional(),
  /** With a key, each deploy tells IndexNow which pages changed. */
  indexNowKey: line
    .regex(/^[\da-z-]{8,128}$/i, refusal('is not an IndexNow key. Use 8 to 128 hexadecimal digits.'))
    .optional(),
})

/** What `site.config.ts` exports. */
export type SiteConfig = z.input<typeof siteInput>
