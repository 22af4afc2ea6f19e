/**
 * What Google Search asks of each type. `a.b` is property b of every value of a, and `a|b` is either.
 * The items of breadcrumbs and FAQs have rules of their own.
 */
export interface Feature {
  name: string
  /** Google's page, under https://developers.google.com/search/docs/appearance/structured-data/ */
  source: string
  /** The type that it applies to, with all its subtypes but those in `except`. */
  type: string
  except?: string[]
  /** An error when missing. */
  required?: string[]
  /** A warning when missing. */
  recommended?: string[]
  /** Recommended by Google, but not true of every such thing. Information when missing. */
  optional?: string[]
  /** Needed for the rich result, though the markup is valid without. Information when missing. */
  forEligibility?: string[]
  /** Google gives the result only to a node that has one of these types by name. */
  listedTypes?: string[]
  /** Google no longer shows the result. */
  retired?: true
}

export const FEATURES: Feature[] = [
  {
    name: 'Article',
    source: 'article',
    type: 'Article',
    except: ['DiscussionForumPosting'],
    recommended: ['headline', 'author', 'author.name', 'image', 'datePublished', 'dateModified'],
    optional: ['author.url|sameAs'],
    listedTypes: ['Article', 'NewsArticle', 'BlogPosting'],
  },
  {
    name: 'Software app',
    source: 'software-app',
    type: 'SoftwareApplication',
    required: ['name', 'offers', 'offers.price|lowPrice|priceSpecification'],
    recommended: ['applicationCategory', 'operatingSystem'],
    forEligibility: ['aggregateRating|review'],
    listedTypes: ['SoftwareApplication', 'WebApplication', 'MobileApplication'],
  },
  { name: 'FAQ', source: 'faqpage', type: 'FAQPage', required: ['mainEntity'], retired: true },
  { name: 'Breadcrumb', source: 'breadcrumb', type: 'BreadcrumbList', required: ['itemListElement'] },
  { name: 'Organization', source: 'organization', type: 'Organization', except: ['LocalBusiness'], recommended: ['name', 'url', 'logo'] },
  { name: 'Profile page', source: 'profile-page', type: 'ProfilePage', required: ['mainEntity', 'mainEntity.name|alternateName'] },
  {
    name: 'Video',
    source: 'video',
    type: 'VideoObject',
    required: ['name', 'thumbnailUrl', 'uploadDate'],
    recommended: ['description', 'contentUrl|embedUrl'],
    optional: ['duration'],
  },
  {
    name: 'Product',
    source: 'product-snippet',
    type: 'Product',
    except: ['ProductGroup'],
    required: ['name', 'offers|review|aggregateRating', 'offers.price|lowPrice|priceSpecification', 'review.author'],
    recommended: ['image', 'offers.availability|lowPrice'],
    optional: ['description', 'aggregateRating', 'review'],
  },
  {
    name: 'Event',
    source: 'event',
    type: 'Event',
    except: ['PublicationEvent', 'CourseInstance', 'DeliveryEvent', 'UserInteraction', 'EventSeries'],
    required: ['name', 'startDate', 'location', 'location.address|streetAddress|url'],
    recommended: ['description', 'endDate', 'image'],
    optional: ['eventStatus', 'offers', 'organizer', 'performer'],
  },
  {
    name: 'Recipe',
    source: 'recipe',
    type: 'Recipe',
    required: ['name', 'image'],
    recommended: ['author', 'description', 'recipeIngredient', 'recipeInstructions'],
    optional: ['datePublished', 'totalTime|cookTime', 'recipeYield', 'recipeCategory', 'recipeCuisine', 'nutrition', 'keywords', 'aggregateRating', 'video'],
  },
  {
    name: 'Local business',
    source: 'local-business',
    type: 'LocalBusiness',
    required: ['name', 'address'],
    recommended: ['telephone', 'url'],
    optional: ['geo', 'openingHoursSpecification|openingHours', 'priceRange'],
  },
]
