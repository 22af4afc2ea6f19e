import { NAMED, REVIEW } from './reviews.ts'
import type { Feature, Shape } from './types.ts'

const VENUE: Shape = {
  required: ['address|streetAddress|url'],
  conditions: [{ when: 'url', unless: 'streetAddress', needs: 'address' }],
}

const WORKPLACE: Shape = { required: ['address'], parts: { address: [{ required: ['addressCountry'] }] } }

const SALARY: Shape = {
  recommended: ['currency', 'value'],
  acceptsText: true,
  conditions: [{ of: 'value.unitText', oneOf: ['HOUR', 'DAY', 'WEEK', 'MONTH', 'YEAR'], level: 'recommended' }],
}

const EMPLOYMENT_TYPES = [
  'FULL_TIME',
  'PART_TIME',
  'CONTRACTOR',
  'TEMPORARY',
  'INTERN',
  'VOLUNTEER',
  'PER_DIEM',
  'OTHER',
]

export const PLACE_FEATURES: Feature[] = [
  {
    name: 'Organization',
    source: 'organization',
    read: '2026-07-07',
    types: ['Organization'],
    except: ['LocalBusiness'],
    recommended: ['name', 'url', 'logo'],
    conditions: [{ of: 'logo', fetchable: true, level: 'recommended' }],
  },
  {
    name: 'Local business',
    source: 'local-business',
    read: '2026-07-07',
    types: ['LocalBusiness'],
    except: ['VacationRental'],
    required: ['name', 'address'],
    recommended: ['telephone', 'url'],
    optional: ['geo', 'openingHoursSpecification|openingHours', 'priceRange'],
    conditions: [{ of: 'priceRange', length: [1, 99], level: 'recommended' }],
    parts: { geo: [{ types: ['GeoCoordinates'], recommended: ['latitude', 'longitude'] }], department: [NAMED] },
    errors: ['name', 'address'],
  },
  {
    name: 'Vacation rental',
    source: 'vacation-rental',
    read: '2026-07-07',
    types: ['VacationRental'],
    required: ['name', 'identifier', 'image', 'containsPlace', 'latitude|geo.latitude', 'longitude|geo.longitude'],
    optional: ['address', 'description', 'aggregateRating', 'review', 'checkinTime', 'checkoutTime'],
    conditions: [{ of: 'image', fewest: 8, fetchable: true }],
    parts: {
      containsPlace: [{ required: ['occupancy', 'occupancy.value'] }],
      review: [{ ...REVIEW, required: [...REVIEW.required!, 'datePublished'], optional: [] }],
    },
    errors: ['name'],
    onlyIf: 'Google has admitted the site through its Hotel Center',
  },
  {
    name: 'Event',
    source: 'event',
    read: '2026-07-07',
    types: ['Event'],
    except: ['PublicationEvent', 'CourseInstance', 'DeliveryEvent', 'UserInteraction', 'EventSeries'],
    required: ['name', 'startDate', 'location'],
    recommended: ['description', 'endDate', 'image'],
    optional: ['eventStatus', 'offers', 'organizer', 'performer'],
    conditions: [
      // An event that is only online gets no result.
      { when: 'location:VirtualLocation', needs: 'location.address|location.streetAddress' },
      { when: 'previousStartDate', needs: 'eventStatus' },
      { when: 'previousStartDate', of: 'eventStatus', oneOf: ['EventRescheduled'] },
    ],
    parts: { location: [{ types: ['VirtualLocation'], when: 'url' }, VENUE] },
    errors: ['name', 'startDate', 'location', 'location.address'],
  },
  {
    name: 'Job posting',
    source: 'job-posting',
    read: '2026-07-07',
    types: ['JobPosting'],
    required: ['title', 'description', 'datePosted', 'hiringOrganization'],
    recommended: ['employmentType'],
    optional: ['baseSalary', 'validThrough', 'identifier', 'directApply'],
    conditions: [
      { needs: 'jobLocation', unless: 'jobLocationType=TELECOMMUTE' },
      { needs: 'applicantLocationRequirements|jobLocation', when: 'jobLocationType=TELECOMMUTE' },
      { of: 'jobLocationType', oneOf: ['TELECOMMUTE'] },
      { of: 'validThrough', notPast: true },
      { of: 'employmentType', oneOf: EMPLOYMENT_TYPES, level: 'recommended' },
      { when: 'experienceInPlaceOfEducation=true', needs: 'experienceRequirements' },
      { when: 'experienceInPlaceOfEducation=true', needs: 'educationRequirements' },
    ],
    parts: {
      hiringOrganization: [NAMED],
      jobLocation: [WORKPLACE],
      applicantLocationRequirements: [NAMED],
      baseSalary: [SALARY],
    },
  },
]
