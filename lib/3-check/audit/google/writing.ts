import { NAMED } from './reviews.ts'
import type { Feature, Shape } from './types.ts'

const COUNTER: Shape = { required: ['interactionType', 'userInteractionCount'] }

const REPLY: Shape = {
  required: ['author', 'datePublished', 'text|image|video'],
  parts: { author: [NAMED], interactionStatistic: [COUNTER] },
}
REPLY.parts!.comment = [REPLY]

const REMARK: Shape = { required: ['text'], parts: {} }
REMARK.parts!.comment = [REMARK]

const ANSWER: Shape = {
  required: ['text'],
  optional: ['author', 'datePublished', 'upvoteCount', 'url'],
  parts: { comment: [REMARK] },
}

const QUESTION: Shape = {
  required: ['name', 'answerCount'],
  optional: ['author', 'datePublished', 'text', 'upvoteCount'],
  conditions: [
    { needs: 'acceptedAnswer|suggestedAnswer', unless: 'answerCount=0' },
    { needs: 'acceptedAnswer|suggestedAnswer', when: 'answerCount=0', level: 'forEligibility' },
  ],
  parts: { acceptedAnswer: [ANSWER], suggestedAnswer: [ANSWER], comment: [REMARK] },
}

export const WRITING_FEATURES: Feature[] = [
  {
    name: 'Article',
    source: 'article',
    read: '2026-07-07',
    types: ['Article'],
    except: ['DiscussionForumPosting'],
    exceptExactly: ['SocialMediaPosting'],
    recommended: ['headline', 'author', 'image', 'datePublished', 'dateModified'],
    conditions: [{ of: 'image', fetchable: true, level: 'recommended' }],
    parts: { author: [{ acceptsText: true, recommended: ['name'], optional: ['url|sameAs'] }] },
    listedTypes: ['Article', 'NewsArticle', 'BlogPosting'],
  },
  {
    name: 'Discussion forum',
    source: 'discussion-forum',
    read: '2026-07-07',
    types: ['SocialMediaPosting'],
    except: ['BlogPosting'],
    required: ['author', 'datePublished'],
    optional: ['headline', 'url', 'comment', 'interactionStatistic'],
    conditions: [
      // A post that stands on another page needs only its address.
      { needs: 'text|image|video|articleBody|sharedContent', unless: 'url' },
      { needs: 'text|image|video|articleBody|sharedContent', when: 'url', level: 'forEligibility' },
    ],
    parts: REPLY.parts,
  },
  {
    name: 'Q&A',
    source: 'qapage',
    read: '2026-07-07',
    types: ['QAPage'],
    required: ['mainEntity'],
    conditions: [{ of: 'mainEntity', most: 1, types: ['Question'] }],
    parts: { mainEntity: [QUESTION] },
  },
  {
    name: 'FAQ',
    source: 'search-gallery',
    read: '2026-07-07',
    types: ['FAQPage'],
    required: ['mainEntity'],
    errors: ['mainEntity'],
    retired: true,
  },
  {
    name: 'Profile page',
    source: 'profile-page',
    read: '2026-07-07',
    types: ['ProfilePage'],
    required: ['mainEntity'],
    conditions: [{ of: 'mainEntity', types: ['Person', 'Organization'] }],
    parts: {
      mainEntity: [
        {
          required: ['name|alternateName'],
          parts: { interactionStatistic: [COUNTER], agentInteractionStatistic: [COUNTER] },
        },
      ],
    },
    errors: ['mainEntity', 'mainEntity.name'],
  },
  {
    name: 'Speakable',
    source: 'speakable',
    read: '2026-07-07',
    types: ['Article', 'WebPage'],
    when: 'speakable',
    parts: {
      speakable: [{ required: ['cssSelector|xpath'], conditions: [{ when: 'cssSelector', forbids: 'xpath' }] }],
    },
  },
  {
    name: 'Paywalled content',
    source: 'paywalled-content',
    read: '2026-07-07',
    types: ['Article', 'Blog', 'Comment', 'Course', 'HowTo', 'Message', 'Review', 'WebPage'],
    when: 'isAccessibleForFree=false',
    optional: ['hasPart'],
    parts: { hasPart: [{ types: ['WebPageElement'], recommended: ['cssSelector', 'isAccessibleForFree'] }] },
  },
]
