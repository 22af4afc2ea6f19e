import type { FAQPage, Thing } from 'schema-dts'
import { z } from 'zod'
import {
  isWebUrl,
  language,
  line,
  lines,
  node,
  person,
  picture,
  properties,
  prose,
  refusal,
  webUrl,
  words,
} from './values.ts'
import { videoInput } from './video-input.ts'
import { byChannel, channel, postText } from './wording-input.ts'

export const ARTICLE_TYPES = ['Article', 'BlogPosting', 'NewsArticle', 'TechArticle'] as const

const date = z.custom<string | Date>(
  value => typeof value === 'string' || value instanceof Date,
  refusal("is not a date. Write it in quotes, like '2026-03-20'."),
)

const amount = z.union(
  [
    z.number().min(0),
    z
      .string()
      .trim()
      .regex(/^\d+(?:\.\d+)?$/, refusal('is not a plain number. Write it like 4.99, with no symbol.'))
      .transform(Number),
  ],
  refusal('is not a plain number. Write it like 4.99, with no symbol.'),
)

const application = z.object({
  /**
   * One of Google's categories, such as `DeveloperApplication`. Default: `UtilitiesApplication`, or `GameApplication`
   * for a game.
   */
  category: line.optional(),
  /** Default: `Any`. */
  operatingSystem: lines.transform(names => names.join(', ')).optional(),
  version: z
    .union([line, z.number().transform(String)], refusal("is not a version. Write it like '1.2.0'."))
    .optional(),
  /** What it needs to run. */
  requirements: lines.transform(needs => needs.join(', ')).optional(),
  features: lines.optional(),
  /** Default: 0, shown as "Free". */
  price: amount.optional(),
  /** ISO 4217, such as `EUR`. Needed with a price above 0. */
  currency: line
    .toUpperCase()
    .regex(/^[A-Z]{3}$/, refusal('is not a currency code. Write it like USD or EUR.'))
    .optional(),
})

const software = z.union(
  [line, application.extend({ name: line, url: webUrl.optional() })],
  refusal("is not software. Write a key such as 'tools/my-tool', or { name, url }."),
)

const author = z.union([line, person], refusal('is not an author. Write a key from site.config.ts, or { name, url }.'))

export const entryInput = z.object({
  /** The page's heading, and the default for every tag that needs a title. */
  title: line,
  /**
   * The lead, and the default for every tag that needs a description. With a `body`, the default is its opening, and
   * there is no lead.
   */
  description: line.optional(),
  /** The Vue view: `() => import('~/components/tools/MyTool.vue')`. Tools and games need one. */
  component: z
    .custom<() => Promise<unknown>>(
      value => typeof value === 'function',
      refusal("is not a lazy import. Write () => import('~/components/…/MyView.vue')."),
    )
    .optional(),
  /** A Markdown file, such as `~/content/articles/my-article.md`: an article's text, or prose under a view. */
  body: line.optional(),
  /** Such as `2026-03-20`. Articles need it. A future date schedules the entry. */
  published: date.optional(),
  /** The day of the last real change. It becomes `dateModified` and the sitemap's `lastmod`. */
  updated: date.optional(),
  /** Free text. Each category gets a page. */
  category: line.optional(),
  /** Free text. Each tag gets a page. */
  tags: words.optional(),
  /** The series that this is a part of, by name. Parts run by `seriesOrder` or date. Each series gets a page. */
  series: line.optional(),
  /** Its place in the series. Parts that have one come first, from the lowest, and the others follow by date. */
  seriesOrder: z.number().optional(),
  /** Keys of `site.config.ts` authors, or guests as `{ name, url }`. Default: the site's default author. */
  authors: z
    .union(
      [z.array(author), author.transform(one => [one])],
      refusal("is not a list of authors. Write ['key'] or [{ name, url }]."),
    )
    .optional(),
  /** An article's schema.org type. Default: `Article`. */
  schemaType: z.enum(ARTICLE_TYPES).optional(),
  /** TechArticle: what the reader needs first. */
  dependencies: lines.transform(needs => needs.join(', ')).optional(),
  /** TechArticle: such as `Beginner` or `Expert`. */
  proficiencyLevel: line.optional(),
  /** NewsArticle: where it was written. */
  dateline: line.optional(),
  /** Facts of a tool or game, shown on its page. */
  application: application.optional(),
  /** A real rating, shown on the page. */
  rating: z
    .object({
      value: amount,
      /** How many people rated it. */
      count: amount.pipe(z.int().min(1)),
      /** Where the ratings were collected: a name or a URL. */
      source: line.optional(),
      /** The top of the scale. Default: 5. */
      best: amount.optional(),
      /** The bottom of the scale. Default: 1. */
      worst: amount.optional(),
    })
    .optional(),
  /** Software that an article covers: a key such as `tools/my-tool`, an outside `{ name, url }`, or a list of them. */
  about: z
    .union(
      [z.array(software), software.transform(one => [one])],
      refusal("is not software. Write a key such as 'tools/my-tool', or { name, url }."),
    )
    .optional(),
  /** Shown on the page and marked up as an FAQPage. Plain text. */
  faq: z.array(z.object({ question: line, answer: prose })).optional(),
  /** Key points, shown above the text. */
  takeaways: lines.optional(),
  /** A resource directory, shown as a list and marked up as an ItemList. */
  links: z
    .array(
      z.object({
        title: line,
        /** A full address, or a path from the site's root. */
        url: line.refine(
          url => isWebUrl(url) || /^\/(?![/\\])/.test(url),
          refusal('is not a link. Write it like https://example.com/ or /tools/.'),
        ),
        description: line.optional(),
      }),
    )
    .optional(),
  /**
   * The entry's own picture under `public/`, or beside its text as `~/content/…`. From 600 by 315 pixels it is also the
   * card.
   */
  image: z
    .object(
      {
        src: z.union(
          [line.startsWith('~/'), picture],
          refusal("is not a picture's path. Write it like /images/my-picture.jpg."),
        ),
        alt: line,
      },
      refusal("is not a picture with alt text. Write { src: '/images/my-picture.jpg', alt: 'What it shows' }."),
    )
    .optional(),
  /** A video, shown above the text with its facts and marked up as a VideoObject. */
  video: videoInput.optional(),
  /**
   * Keys of related entries, such as `tools/my-tool`, or `false` for none. Default: up to three, by tags and category.
   */
  related: z
    .union([z.literal(false), lines], refusal("is not a list of keys. Write ['tools/my-tool'], or false."))
    .optional(),
  /** This entry's language. Default: the site's. */
  lang: language.optional(),
  /** The slug of the entry that this one translates, in the same registry. */
  translationOf: line.optional(),
  /** Keep it out of every output. `npm run dev` still shows it. */
  draft: z.boolean().optional(),
  /** Build the page, but keep it out of every list for machines and never announce it. */
  noindex: z.boolean().optional(),
  /** `false` publishes it quietly. */
  announce: z
    .union(
      [
        z.boolean(),
        z.object({
          /** Your own words for its posts. The link is added. By channel: `{ default, linkedin }`. */
          text: byChannel(postText, 'a text in quotes').optional(),
          /** Only these channels. `webhook` stands for n8n and all that it posts to. */
          channels: z.array(channel).optional(),
        }),
      ],
      refusal("is not a way to announce. Write false, or { text: '…', channels: ['bluesky'] }."),
    )
    .optional(),
  /** Its own address from the site's root, such as `/start-here/`. Default: the pattern of its section. */
  permalink: line.optional(),
  /** Earlier slugs, oldest first. Each redirects here, and the oldest is the entry's lasting id. */
  previousSlugs: lines.optional(),
  /** Old paths from the site's root, such as `/2019/03/05/notes.html`. Each redirects here. */
  redirectFrom: lines.optional(),
  /**
   * The id that an old feed gave this entry, so that readers don't show it as new. A path stands for its URL on this
   * site.
   */
  feedId: line.optional(),
  /** The original's URL, when this page is a copy. The page is then left out of the sitemap. */
  canonical: webUrl.optional(),
  /** Addresses in the body that are known to be dead, as written there. The audit lets them pass. */
  deadLinks: lines.optional(),
  /** An article's or page's component needs JavaScript. Tools and games always get it. */
  interactive: z.boolean().optional(),
  /**
   * Standalone pages: `false` keeps it out of the header, though not the footer. A nested page is in them only with
   * `true`.
   */
  nav: z.boolean().optional(),
  seo: z
    .object({
      /** The `<title>` and the social title, where they should differ from the heading. */
      title: line.optional(),
      /** The meta description, where it should differ from the lead. */
      description: line.optional(),
      /** Default: the tags. */
      keywords: words.optional(),
      /** Your own social card: a picture under `public/`, or a full address. */
      ogImage: picture.optional(),
      /** HTML prose under the view. It gets anchors, and is in search and the twin. */
      seoContent: z.string().trim().optional(),
      /** Merged over the page's main node. `null` removes a property. */
      structuredData: properties<Thing>().optional(),
      /** An FAQPage node, in place of `faq`. */
      faqSchema: node<FAQPage & { '@context'?: string }>().optional(),
      /** More nodes for the page's graph: HowTo, VideoObject, Event, Product… */
      extraNodes: z.array(node<Exclude<Thing, string>>()).optional(),
    })
    .optional(),
})

/** One entry, as the owner writes it. */
export type EntryInput = z.input<typeof entryInput>

/** What a registry file exports: entries by slug. */
export type Registry = Record<string, EntryInput>

export type EntryFields = Partial<z.output<typeof entryInput>>
